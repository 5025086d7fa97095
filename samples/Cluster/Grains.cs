using Orleans.Placement;

namespace Cluster;

/// <summary>Holds B, which every panel is multiplied by.</summary>
public interface IOperandGrain : IGrainWithIntegerKey
{
    Task Store(Block b);

    Task<Block> Load();
}

/// <summary>Multiplies one panel of A, on whichever silo Orleans places it.</summary>
public interface IPanelGrain : IGrainWithGuidKey
{
    Task<Block> Multiply(Block panel);
}

public sealed class OperandGrain : Grain, IOperandGrain
{
    private Block? _b;

    public Task Store(Block b)
    {
        _b = b;
        return Task.CompletedTask;
    }

    public Task<Block> Load() => Task.FromResult(_b ?? throw new InvalidOperationException("B has not been stored."));
}

[RandomPlacement]
public sealed class PanelGrain(Machine machine) : Grain, IPanelGrain
{
    public async Task<Block> Multiply(Block panel) =>
        machine.Multiply(panel, await machine.RightOperand(GrainFactory.GetGrain<IOperandGrain>(0)));
}
