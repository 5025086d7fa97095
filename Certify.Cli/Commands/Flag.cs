using System.CommandLine;
using System.CommandLine.Parsing;

namespace Certify.Cli;

/// <summary>Makes options whose errors speak of words and numbers, and not of .NET's types.</summary>
internal static class Flag
{
    public static Option<bool> Switch(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Option<string?> Text(string name, string valueName, string description) =>
        new(name) { Description = description, HelpName = valueName };

    public static Option<Number?> Number(string name, string description) => Parsed<Number>(
        name, "number", description, "a number", text => Cli.Number.TryParse(text, out Number number) ? number : null);

    public static Option<long?> Whole(string name, long least, long most, string description) => Parsed<long>(
        name,
        "n",
        description,
        $"a whole number from {least} to {most}",
        text => Numeral.TryParse(text, out Numeral numeral) && numeral.Integer >= least && numeral.Integer <= most
            ? (long)numeral.Integer
            : null);

    public static Option<T?> Choice<T>(string name, string description, params (string Word, T Meaning)[] choices)
        where T : struct
    {
        string[] words = Array.ConvertAll(choices, choice => choice.Word);
        return Parsed<T>(name, string.Join('|', words), description, $"one of {string.Join(", ", words)}", text =>
            Array.FindIndex(words, word => word.Equals(text, StringComparison.OrdinalIgnoreCase)) is >= 0 and var index
                ? choices[index].Meaning
                : null);
    }

    /// <summary>Some members of an enum, by their own names.</summary>
    public static Option<T?> Choice<T>(string name, string description, params T[] members)
        where T : struct, Enum => Choice(name, description, Array.ConvertAll(members, member => (member.ToString(), member)));

    private static Option<T?> Parsed<T>(string name, string valueName, string description, string wanted, Func<string, T?> parse)
        where T : struct
    {
        return new(name)
        {
            Description = description,
            HelpName = valueName,
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = Parse,
        };

        T? Parse(ArgumentResult result)
        {
            T? value = parse(result.Tokens[0].Value);
            if (value is null)
            {
                result.AddError($"{name} takes {wanted}, not {BadInputException.Quote(result.Tokens[0].Value)}.");
            }

            return value;
        }
    }
}
