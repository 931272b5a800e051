using StableSim.Experiments.Interpreters;
using StableSim.Experiments.Models;

namespace StableSim.Experiments.Engine;

/// <summary>A call of a user's function that gave no estimate, and its replication, counted from 0.</summary>
internal sealed record FailedCall(Scenario Scenario, long Replication, Answer Answer);
