namespace StableSim.Data.Bytes;

/// <summary>The formats that are read.</summary>
internal enum FileKind
{
    Text,
    Gzip,
    Zip,

    /// <summary>An .xlsx or .xlsm file: a zip archive of XML.</summary>
    XmlWorkbook,

    /// <summary>An .xls or .xlsb file, or a workbook with a password.</summary>
    BinaryWorkbook,
    Parquet,
}
