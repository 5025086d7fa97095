using Certify.Reductions;

// The Petersen graph has 10 vertices of 3 neighbours each. Adjacent vertices share no neighbour, and all others share one.
// That gives the square of its adjacency matrix without multiplying, and both reductions confirm it.
const int Vertices = 10;
int[] pairs = [.. Enumerable.Range(0, 1 << 5).Where(set => int.PopCount(set) == 2)];
bool[,] adjacent = Matrix((u, v) => (pairs[u] & pairs[v]) == 0);
int failures = 0;

Console.WriteLine("Which vertices does a walk of two steps join? A Boolean product, by 3SUM.");
bool[,] joined = Matrix((u, v) => !adjacent[u, v]);
var verifier = new ModularThreeSumVerifier();
if (ThreeSumReduction.Prove(adjacent, adjacent, joined, verifier) is not { } proof)
{
    Console.Error.WriteLine("The true product has no proof.");
    return 1;
}

ThreeSumInstance instance = ThreeSumReduction.Reduce(adjacent, adjacent, joined);
Console.WriteLine($"  {proof.Witnesses.Length} witnesses; sets of {instance.First.Length}, {instance.Second.Length} and " +
    $"{instance.Third.Length} numbers; {proof.Zeroes.Triples.Length} triples that hold only modulo {proof.Zeroes.Prime}");
Expect("the proof", true, ThreeSumReduction.Verify(adjacent, adjacent, joined, proof, verifier));

var shortened = proof with { Zeroes = proof.Zeroes with { Triples = proof.Zeroes.Triples[1..] } };
Expect("the proof less one triple", false, ThreeSumReduction.Verify(adjacent, adjacent, joined, shortened, verifier));

// The other witnesses still hold, so it is up to the 3SUM verifier to notice.
joined[0, 0] = false;
var forged = proof with { Witnesses = proof.Witnesses[1..] };
Expect("a product that hides a walk", false, ThreeSumReduction.Verify(adjacent, adjacent, joined, forged, verifier));

Console.WriteLine("How many such walks are there? An integer product, by identity testing.");
int[,] edges = Matrix((u, v) => adjacent[u, v] ? 1 : 0);
int[,] walks = Matrix((u, v) => u == v ? 3 : 1 - edges[u, v]);
int[,] miscounted = Matrix((u, v) => walks[u, v] + ((u, v) == (2, 7) ? 1 : 0));
ArithmeticCircuit circuit = IdentityTestReduction.Reduce(edges, edges, walks).Single();
Console.WriteLine($"  a circuit of {circuit.Wires} wires and degree at most {circuit.Degree}, modulo {circuit.Prime}");
foreach (IIdentityTester tester in new IIdentityTester[] { new DeterministicIdentityTester(), new RandomizedIdentityTester() })
{
    IdentityTestResult result = IdentityTestReduction.Verify(edges, edges, walks, tester);
    Console.WriteLine($"  {tester.GetType().Name} misses with probability at most {result.MissProbability}");
    Expect("the counts", true, result.Passed);
    Expect("one count off by one", false, IdentityTestReduction.Verify(edges, edges, miscounted, tester).Passed);
}

return failures == 0 ? 0 : 1;

void Expect(string what, bool expected, bool accepted)
{
    Console.WriteLine($"    {what}: {(accepted ? "accepted" : "rejected")}{(accepted == expected ? "" : ", WHICH IS WRONG")}");
    failures += accepted == expected ? 0 : 1;
}

static T[,] Matrix<T>(Func<int, int, T> entry)
{
    var matrix = new T[Vertices, Vertices];
    for (int u = 0; u < Vertices; u++)
    {
        for (int v = 0; v < Vertices; v++)
        {
            matrix[u, v] = entry(u, v);
        }
    }

    return matrix;
}
