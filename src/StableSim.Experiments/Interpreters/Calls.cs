using System.Runtime.InteropServices;
using StableSim.Experiments.Models;

namespace StableSim.Experiments.Interpreters;

/// <summary>The data and seeds of some replications of a scenario, on their way to an interpreter.</summary>
internal sealed class Calls(Scenario scenario, ulong seed)
{
    /// <summary>
    /// A megabyte of data makes the cost of a request negligible, and bounds the memory on both sides.
    /// </summary>
    private const int EnoughValues = 1 << 17;

    private readonly uint key = (uint)Models.Seeds.For(seed, "estimator", scenario.Key);
    private readonly List<long> replications = [];
    private readonly List<double> seeds = [];
    private readonly List<double> designs = [];
    private readonly List<double> responses = [];

    public Scenario Scenario => scenario;

    public int Rows => scenario.Design.Rows;

    public int Regressors => scenario.Design.Regressors;

    public bool SharesDesign => !scenario.Design.Redraw;

    /// <summary>Counted from 0.</summary>
    public IReadOnlyList<long> Replications => replications;

    public int Count => replications.Count;

    public bool IsFull => designs.Count + responses.Count >= EnoughValues;

    /// <summary>
    /// R takes seeds of 32 bits, among which random ones would soon repeat. So the replication's number is scrambled
    /// one to one, by multiplying with odd numbers and folding the high bits in. What a seed gives must never change.
    /// </summary>
    public static int SeedOf(uint key, long replication)
    {
        uint bits = key + (uint)replication;
        bits = (bits ^ (bits >> 16)) * 0x85EBCA6B;
        bits = (bits ^ (bits >> 13)) * 0xC2B2AE35;

        // To R, the least integer means a missing value.
        return Math.Max((int)(bits ^ (bits >> 16)), -int.MaxValue);
    }

    /// <summary>Adds the replication that a generator has just made.</summary>
    public void Add(DataGenerator data, long replication)
    {
        for (int k = 0; k < Regressors && (Count == 0 || !SharesDesign); k++)
        {
            designs.AddRange(data.Sample.Design.Column(k));
        }

        responses.AddRange(data.Response);
        seeds.Add(SeedOf(key, replication));
        replications.Add(replication);
    }

    public void Clear()
    {
        replications.Clear();
        seeds.Clear();
        designs.Clear();
        responses.Clear();
    }

    public ReadOnlySpan<double> Seeds(int first) => CollectionsMarshal.AsSpan(seeds)[first..];

    public ReadOnlySpan<double> Designs(int first) =>
        CollectionsMarshal.AsSpan(designs)[(SharesDesign ? 0 : first * Rows * Regressors)..];

    public ReadOnlySpan<double> Responses(int first) => CollectionsMarshal.AsSpan(responses)[(first * Rows)..];
}
