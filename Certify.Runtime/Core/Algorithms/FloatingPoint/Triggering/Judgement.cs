namespace Certify.Core;

/// <summary>What the judge made of the rows that the trigger suspected.</summary>
/// <param name="Rows">The rows that it examined.</param>
/// <param name="Errors">Their errors.</param>
/// <param name="HasFoundErrors">Whether an entry was outside the envelope.</param>
/// <param name="IsRepaired">Whether such entries are going to be overwritten.</param>
internal sealed record Judgement(int[] Rows, ErrorTally Errors, bool HasFoundErrors, bool IsRepaired);
