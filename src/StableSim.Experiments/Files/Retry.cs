namespace StableSim.Experiments.Files;

/// <summary>Outlasts passing faults: a network file system's, or a virus scanner's hold on a file.</summary>
internal static class Retry
{
    /// <summary>In milliseconds. A lasting fault is reported after about a second and a half.</summary>
    private static readonly int[] Pauses = [5, 20, 100, 400, 1000];

    /// <summary>Whether the system refused, as opposed to answering that there is no such file.</summary>
    public static bool IsRefusal(Exception error) =>
        error
            is UnauthorizedAccessException
                or (IOException and not (FileNotFoundException or DirectoryNotFoundException));

    public static T Get<T>(Func<T> attempt, Func<Exception, bool>? mayPass = null)
    {
        for (int failures = 0; ; failures++)
        {
            try
            {
                return attempt();
            }
            catch (Exception error) when (failures < Pauses.Length && (mayPass ?? IsRefusal)(error))
            {
                Thread.Sleep(Pauses[failures]);
            }
        }
    }

    public static void Do(Action attempt) =>
        Get(() =>
        {
            attempt();
            return true;
        });
}
