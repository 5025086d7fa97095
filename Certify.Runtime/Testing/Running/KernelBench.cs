namespace Certify.Testing;

/// <summary>Runs cases on a kernel, and tells its ways of failing apart.</summary>
internal abstract class KernelBench
{
    /// <summary>How often a failing call is made again to see whether it varies, as far as this much work allows.</summary>
    private const int MostRepeats = 20;
    private const int LeastRepeats = 2;
    private const double WorkOfRepeats = 1e8;

    private readonly Setup[] _setups;

    protected KernelBench(KernelTestOptions options, bool isFlat) => _setups = Setup.For(options, isFlat);

    public abstract DataMaker Data { get; }

    public abstract string Types { get; }

    public int CallsPerCase => _setups.Length;

    /// <summary>Whether a write past the end of C would have been seen in every call so far.</summary>
    public bool WatchesEnds => _setups[0].HasTails && !HasDroppedTails;

    private bool HasDroppedTails { get; set; }

    /// <returns>Null if the kernel passes.</returns>
    public Finding? Try(KernelCase shape)
    {
        Trial trial = NewTrial(shape);
        foreach (Setup setup in _setups)
        {
            Finding? finding = trial.Run(setup);

            // A kernel may insist on the lengths of its arrays, or clear all of C's. That is no fault, if it does so every time.
            if (finding is { MayBeOfLengths: true } && trial.Run(setup) is { MayBeOfLengths: true })
            {
                HasDroppedTails = true;
                finding = trial.Run(setup with { HasTails = false });
            }

            if (finding is not null)
            {
                return finding;
            }
        }

        return null;
    }

    /// <summary>Finds out whether a failure varies between runs, and whether it needs the poison.</summary>
    public Finding Explain(Finding finding)
    {
        Trial trial = NewTrial(finding.Case);
        if (finding.Fault != KernelFault.VariesBetweenRuns && Varies(finding, trial))
        {
            return finding with
            {
                Fault = KernelFault.VariesBetweenRuns,
                Sentence = $"{finding.Sentence} The same call does not always end the same way: look for a race, or for " +
                    "state that is kept between calls.",
            };
        }

        return finding.Fault == KernelFault.WrongProduct ? WithoutPoison(finding, trial) : finding;
    }

    protected abstract Trial NewTrial(KernelCase shape);

    private static bool Varies(Finding finding, Trial trial)
    {
        int repeats = (int)Math.Clamp(WorkOfRepeats / Work.Of(finding.Case), LeastRepeats, MostRepeats);
        for (int repeat = 0; repeat < repeats; repeat++)
        {
            Finding? again = trial.Run(finding.Setup);
            if (again is null || again.Fault != finding.Fault || !trial.HaveSameResult(finding, again))
            {
                return true;
            }
        }

        return false;
    }

    private static Finding WithoutPoison(Finding finding, Trial trial)
    {
        // Poison would also hide the cause from the diagnosis.
        Setup harmless = finding.Setup with { PoisonsPadding = false, PoisonsResult = false };
        if (trial.Run(harmless) is { } plain)
        {
            bool isOfStrides = harmless.IsPadded && trial.Run(harmless with { IsPadded = false }) is null;
            string hint = isOfStrides ? " It is right without padding: check the strides." : "";
            return plain with { Sentence = plain.Sentence + hint };
        }

        if (trial.Run(finding.Setup with { PoisonsResult = false }) is { } ofPadding)
        {
            return ofPadding with
            {
                Fault = KernelFault.ReadsPadding,
                Sentence =
                    "It reads between the lines of A or B, or past their ends: the product is right only with zeros there.",
            };
        }

        return finding with
        {
            Fault = KernelFault.ReadsOldContents,
            Sentence = "It reads what C held before the call, or leaves that in place: the product is right only if C starts " +
                "as zeros. If it is meant to add to C, set Accumulates = true.",
        };
    }

    /// <summary>One case, with its data drawn.</summary>
    internal abstract class Trial
    {
        /// <summary>Calls the kernel.</summary>
        /// <returns>Null if nothing went wrong.</returns>
        public abstract Finding? Run(Setup setup);

        public abstract bool HaveSameResult(Finding first, Finding second);
    }
}
