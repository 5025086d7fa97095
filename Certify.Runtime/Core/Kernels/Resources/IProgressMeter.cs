namespace Certify.Core;

/// <summary>Hears how much work a check is about to do, and has done, in multiply-adds.</summary>
internal interface IProgressMeter
{
    void BeginStage(double work);

    void Advance(double work);
}
