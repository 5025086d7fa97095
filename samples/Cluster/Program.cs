using Cluster;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

const int Size = 512, PanelRows = 16;
const string FaultySilo = "silo-2";
using var deadline = new CancellationTokenSource(TimeSpan.FromMinutes(2));
var random = new Random(1);
Block a = RandomMatrix(), b = RandomMatrix();

using IHost first = await Silos.StartAsync("silo-1", new Machine(isFaulty: false), primary: null, deadline.Token);
using IHost second = await Silos.StartAsync(FaultySilo, new Machine(isFaulty: true), primary: first, deadline.Token);
Console.WriteLine($"Two silos multiply {Size}×{Size} matrices in panels of {PanelRows} rows.");

var coordinator = new Coordinator(first.Services.GetRequiredService<IGrainFactory>(), PanelRows);
var (product, faults) = await coordinator.MultiplyAsync(a, b, deadline.Token);
await second.StopAsync(deadline.Token);
await first.StopAsync(deadline.Token);

// Only to confirm what the certificates say. An application has no need of it.
bool isRight = product.Entries.SequenceEqual(new Machine(isFaulty: false).Multiply(a, b).Entries);
string[] blamed = [.. faults.Select(fault => fault.Silo).Distinct()];
int reassigned = faults.Count(fault => fault.WasReassigned), repaired = faults.Count - reassigned;
if (!isRight || blamed is not [FaultySilo] || repaired == 0 || reassigned == 0)
{
    Console.Error.WriteLine(
        $"Expected a right product, and repaired and reassigned panels from {FaultySilo} alone. The product is " +
        $"{(isRight ? "right" : "wrong")}, with {repaired} repaired and {reassigned} reassigned from " +
        $"[{string.Join(", ", blamed)}].");
    return 1;
}

Console.WriteLine($"Panels repaired: {repaired}. Panels reassigned: {reassigned}.");
Console.WriteLine($"The product is certified, and the faulty silo is {blamed[0]}.");
return 0;

Block RandomMatrix() => new(Size, Size, [.. Enumerable.Range(0, Size * Size).Select(_ => random.Next(-1000, 1001))]);
