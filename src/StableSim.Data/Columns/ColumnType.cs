namespace StableSim.Data.Columns;

internal enum ColumnType
{
    Empty,
    Numbers,
    Text,
    Dates,
}
