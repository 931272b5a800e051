using System.Runtime.CompilerServices;
using StableSim.Experiments;

// Programs that were compiled against version 1.0 look for these types in this assembly.
[assembly: TypeForwardedTo(typeof(DataOptions))]
[assembly: TypeForwardedTo(typeof(InputException))]
[assembly: TypeForwardedTo(typeof(ModelData))]
