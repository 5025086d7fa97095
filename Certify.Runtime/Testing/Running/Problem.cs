namespace Certify.Testing;

/// <summary>The inputs of one case, as they were drawn and in the kernel's types.</summary>
internal sealed record Problem<TA, TB, TC>(KernelCase Case, DrawnProduct Drawn, Entries<TA> A, Entries<TB> B, Entries<TC>? OldC);
