namespace StableSim.Data.Terms;

/// <summary>Gives each regressor a label that no other has.</summary>
internal static class Labels
{
    /// <summary>The label of the row that a table of coefficients begins with.</summary>
    private const string Intercept = "(Intercept)";

    /// <summary>
    /// R runs a factor's name and level together, so the level b of g is labelled like a column gb. Where that
    /// happens the level is set in brackets, and if that is taken too the label is numbered.
    /// </summary>
    /// <param name="labels">Each regressor's label as R writes it, and with its levels in brackets.</param>
    /// <param name="notices">Where each change is told.</param>
    public static string[] MakeDistinct(IReadOnlyList<(string Usual, string Bracketed)> labels, List<string> notices)
    {
        var uses = labels.Select(label => label.Usual).Append(Intercept).CountBy(label => label).ToDictionary();
        HashSet<string> taken = [Intercept, .. uses.Where(use => use.Value == 1).Select(use => use.Key)];
        string[] distinct = [.. labels.Select(label => label.Usual)];
        foreach (int k in Enumerable.Range(0, labels.Count).Where(k => uses[labels[k].Usual] > 1))
        {
            (string usual, string bracketed) = labels[k];
            distinct[k] = bracketed;
            for (int copy = 2; !taken.Add(distinct[k]); copy++)
            {
                distinct[k] = $"{bracketed} ({copy})";
            }

            if (distinct[k] != usual)
            {
                notices.Add($"More than one term would be labelled '{usual}', so one is labelled '{distinct[k]}'.");
            }
        }

        return distinct;
    }
}
