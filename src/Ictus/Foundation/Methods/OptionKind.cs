namespace Ictus;

/// <summary>The type of value that a <see cref="MethodOption"/> takes.</summary>
public enum OptionKind
{
    /// <summary>A whole number.</summary>
    WholeNumber,

    /// <summary>A finite number.</summary>
    Number,

    /// <summary>True or false.</summary>
    Switch,

    /// <summary>Any text.</summary>
    Text,

    /// <summary>One of <see cref="MethodOption.Choices"/>.</summary>
    Choice,

    /// <summary>A list of numbers, or one of <see cref="MethodOption.Choices"/> if there are any.</summary>
    NumberList,
}
