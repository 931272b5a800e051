// The tests wait on processes of their own, so they can run side by side.
[assembly: Parallelizable(ParallelScope.All)]
