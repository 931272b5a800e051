namespace StableSim.Distributions.Stable;

/// <summary>Integrals over Zolotarev's arc, with the factor exp(−g₀) left out, g₀ being the least value of g.</summary>
/// <param name="Peak">∫ g e^(g₀−g), which gives the density.</param>
/// <param name="Tilt">The mean of 1 − g under that integrand, which gives the score.</param>
/// <param name="Below">∫ e^(g₀−g), which gives one tail.</param>
/// <param name="Above">∫ (1 − e^(g₀−g)), which gives the other.</param>
internal readonly record struct ArcIntegrals(double Peak, double Tilt, double Below, double Above);
