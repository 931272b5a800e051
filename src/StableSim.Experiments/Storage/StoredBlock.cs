namespace StableSim.Experiments.Storage;

/// <summary>Where a <see cref="Block"/> is stored, in 24 bytes: a folder can hold millions.</summary>
/// <param name="Part">The part.</param>
/// <param name="Start">Its first replication, counted from 0.</param>
/// <param name="Count">How many it holds.</param>
/// <param name="Row">The part's row at which they begin.</param>
internal readonly record struct StoredBlock(Part Part, long Start, int Count, int Row);
