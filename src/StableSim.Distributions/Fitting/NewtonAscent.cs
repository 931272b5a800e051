namespace StableSim.Distributions.Fitting;

/// <summary>Climbs a log-likelihood to a local maximum within a box. Scratch for one thread.</summary>
/// <remarks>
/// Newton's method, damped as Marquardt (1963) does wherever the likelihood is not concave or a step fails. A
/// coordinate that presses against its bound is held there. Equal bounds fix a coordinate.
/// </remarks>
internal sealed class NewtonAscent
{
    /// <summary>A step that promises less log-likelihood than this is under 0.001 standard errors long.</summary>
    public const double Exact = 1e-7;

    /// <summary>Enough for a fit that only serves as a start.</summary>
    public const double Rough = 1e-2;

    private const int MostSteps = 300;
    private const double LeastDamping = 1.0 / 64;

    /// <summary>The longest step in a shape or in the logarithm of the scale.</summary>
    private const double LongestStep = 1.5;

    private readonly ILikelihood likelihood;
    private readonly Cholesky cholesky;
    private readonly bool[] free;
    private readonly double[] ridge;
    private readonly double[] step;
    private Expansion trial;

    public NewtonAscent(ILikelihood likelihood)
    {
        this.likelihood = likelihood;
        int size = likelihood.Size;
        (cholesky, Current, trial) = (new Cholesky(size), new Expansion(size), new Expansion(size));
        (free, ridge, step) = (new bool[size], new double[size], new double[size]);
        (Lower, Upper) = (new double[size], new double[size]);
        Array.Fill(Lower, double.NegativeInfinity);
        Array.Fill(Upper, double.PositiveInfinity);
    }

    public double[] Lower { get; }

    public double[] Upper { get; }

    /// <summary>The best point so far. Set its coordinates to say where the next climb starts.</summary>
    public Expansion Current { get; private set; }

    /// <summary>
    /// Climbs until a step promises less than <paramref name="enough"/>, and says whether it got there.
    /// </summary>
    public bool Climb(double enough = Exact)
    {
        step.AsSpan().Clear();
        Move(Current);
        likelihood.Expand(Current);
        double damping = 0;
        for (int steps = 0, leapt = 0; steps < MostSteps; steps++)
        {
            if (Propose(ref damping) is not double promise)
            {
                return false;
            }

            if (promise < enough)
            {
                // Newton's last step doubles the digits of the point, and changes the expansion too little to matter.
                Move(Current, damping == 0 && enough <= Exact ? 1 : 0);
                return true;
            }

            Move(trial);
            bool leaps = Leap(ref leapt);
            likelihood.Expand(trial);
            if (trial.Value > Current.Value)
            {
                (Current, trial) = (trial, Current);
                damping = damping > LeastDamping ? damping / 8 : 0;
            }
            else if (!leaps)
            {
                damping = Math.Max(4 * damping, 0.25);
            }
        }

        return false;
    }

    /// <summary>Finds a step with as little more damping as will do, and returns the gain that it promises.</summary>
    private double? Propose(ref double damping)
    {
        for (int i = 0; i < free.Length; i++)
        {
            free[i] = Lower[i] < Upper[i] && !Blocked(i, Current.Gradient[i]);
        }

        while (damping < 1e30)
        {
            for (int i = 0; i < ridge.Length; i++)
            {
                double reach = i <= likelihood.Shapes ? Math.Abs(Current.Gradient[i]) / LongestStep : 0;
                ridge[i] = damping * (Math.Max(Math.Abs(Current.Information[i, i]), Current.Stiffness[i]) + reach);
            }

            if (cholesky.TryFactor(Current.Information, free, ridge))
            {
                double promise = cholesky.Solve(Current.Gradient, step) / 2;
                if (HoldBlocked())
                {
                    continue;
                }

                if (StepIsShort())
                {
                    return promise;
                }
            }

            damping = Math.Max(2 * damping, LeastDamping);
        }

        return null;
    }

    private bool Blocked(int i, double direction) =>
        direction > 0 ? Current.Point[i] >= Upper[i] : direction < 0 && Current.Point[i] <= Lower[i];

    /// <summary>
    /// Holds the first coordinate that the step would take out of the box, or that it is too fine to change. The latter
    /// happens to the centre of a peak that is narrower than the doubles around it.
    /// </summary>
    private bool HoldBlocked()
    {
        for (int i = 0; i < free.Length; i++)
        {
            if (Blocked(i, step[i]) || (step[i] != 0 && Current.Point[i] + step[i] == Current.Point[i]))
            {
                free[i] = false;
                return true;
            }
        }

        return false;
    }

    private bool StepIsShort()
    {
        for (int i = 0; i <= likelihood.Shapes; i++)
        {
            if (!(Math.Abs(step[i]) <= LongestStep))
            {
                return false;
            }
        }

        return true;
    }

    private void Move(Expansion to, double share = 1)
    {
        for (int i = 0; i < step.Length; i++)
        {
            to.Point[i] = Math.Clamp(Current.Point[i] + (share * step[i]), Lower[i], Upper[i]);
        }
    }

    /// <summary>
    /// Shapes are logarithms of the distance from an edge. If the maximum is on that edge, Newton's steps approach it
    /// by 1 each, so a shape that is far out and strides on is tried at its bound, once in a climb.
    /// </summary>
    private bool Leap(ref int leapt)
    {
        for (int i = 0; i < likelihood.Shapes; i++)
        {
            double point = Current.Point[i];
            if ((leapt & (1 << i)) == 0 && Math.Abs(point) > 4 && Math.Sign(point) * step[i] > 0.75)
            {
                leapt |= 1 << i;
                trial.Point[i] = point > 0 ? Upper[i] : Lower[i];
                return true;
            }
        }

        return false;
    }
}
