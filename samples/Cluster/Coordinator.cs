using Certify;
using Orleans.Runtime.Placement;

namespace Cluster;

/// <summary>A panel that came back wrong.</summary>
internal sealed record Fault(string Silo, bool WasReassigned);

/// <summary>Hands out the panels of a product, and checks each as it comes back.</summary>
internal sealed class Coordinator(IGrainFactory grains, int panelRows)
{
    private const int MostErrorsToRepair = 8;

    private readonly IManagementGrain _cluster = grains.GetGrain<IManagementGrain>(0);

    public async Task<(Block Product, List<Fault> Faults)> MultiplyAsync(Block a, Block b, CancellationToken cancellation)
    {
        // The checker stays here, so no silo is sent its secret vectors.
        PreparedOperand checker = MatMul.Prepare(b.AsMatrixView(), new() { MaxErrors = MostErrorsToRepair }, cancellation);
        await grains.GetGrain<IOperandGrain>(0).Store(b);
        MembershipEntry[] silos = await _cluster.GetDetailedHosts(onlyActive: true, cancellation);

        var product = new Block(a.Rows, b.Columns, new int[a.Rows * b.Columns]);
        List<Fault> faults = [];
        List<Task<Reply>> pending = [.. Enumerable.Range(0, a.Rows).Chunk(panelRows).Select(rows =>
            SendAsync(rows[0], a.Panel(rows[0], rows.Length), silo: null))];
        var progress = new ProgressBar(pending.Count);
        while (pending.Count > 0)
        {
            Task<Reply> arrived = await Task.WhenAny(pending).WaitAsync(cancellation);
            pending.Remove(arrived);
            var (firstRow, panel, result, address) = await arrived;

            Certificate certificate = checker.Verify(panel.AsMatrixView(), result.AsMatrixView(), cancellation);
            if (certificate.Verdict == Verdict.Rejected)
            {
                // A few entries are cheaper to repair here. Repairing a ruined panel is multiplying it, which is a silo's job.
                string culprit = silos.Single(silo => silo.SiloAddress.Equals(address)).SiloName;
                MembershipEntry? other = certificate.Mismatches.Count <= MostErrorsToRepair ? null
                    : silos.FirstOrDefault(silo => silo.SiloName != culprit && faults.All(fault => fault.Silo != silo.SiloName));
                faults.Add(new Fault(culprit, WasReassigned: other is not null));
                if (other is not null)
                {
                    progress.Say($"Rows from {firstRow}, by {culprit}: reassigned to {other.SiloName}. {certificate.Diagnosis}");
                    pending.Add(SendAsync(firstRow, panel, other.SiloAddress));
                    continue;
                }

                certificate = checker.Correct(panel.AsMatrixView(), result.AsMatrixView(), cancellation);
                if (certificate.Verdict == Verdict.Rejected)
                {
                    throw new CertificationException(certificate);
                }

                var entries = certificate.Mismatches.Select(wrong => $"C[{firstRow + wrong.Row}, {wrong.Column}]");
                progress.Say($"Rows from {firstRow}, by {culprit}: repaired {string.Join(", ", entries)}.");
            }

            result.Entries.CopyTo(product.Entries, firstRow * b.Columns);
            progress.Advance();
        }

        return (product, faults);
    }

    private async Task<Reply> SendAsync(int firstRow, Block panel, SiloAddress? silo)
    {
        if (silo is not null)
        {
            RequestContext.Set(IPlacementDirector.PlacementHintKey, silo);
        }

        IPanelGrain grain = grains.GetGrain<IPanelGrain>(Guid.NewGuid());
        Block result = await grain.Multiply(panel);

        // The directory says where the grain ran, so the blame does not rest on the reply.
        return new Reply(firstRow, panel, result, await _cluster.GetActivationAddress(grain));
    }

    private sealed record Reply(int FirstRow, Block Panel, Block Result, SiloAddress? Silo);
}
