namespace StableSim.Experiments.Storage;

/// <summary>An interpreter that computed some of a folder's estimates.</summary>
/// <param name="Estimator">The identity that they are stored under.</param>
/// <param name="Version">The interpreter's own description of itself.</param>
internal sealed record InterpreterRecord(string Estimator, string Version);
