namespace StableSim.Benchmarks;

/// <summary>What a process took: time on the clock, and its peak resident memory.</summary>
internal readonly record struct Cost(double Seconds, double Megabytes);
