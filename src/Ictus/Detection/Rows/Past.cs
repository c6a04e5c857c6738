namespace Ictus.Detection;

/// <summary>How much of a recording's past a column needs, or a step has.</summary>
internal enum Past
{
    None,
    Recent,
    Long,
}
