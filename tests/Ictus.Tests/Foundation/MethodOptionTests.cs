using System.Text.Json.Nodes;
using Ictus.Decomposition;
using Ictus.Features;
using Ictus.Learning;

namespace Ictus.Tests.Foundation;

public class MethodOptionTests
{
    private static readonly Method[] Methods = [.. Decomposer.All, .. Feature.All, .. Selector.All, .. Classifier.All];

    [Fact]
    public void Setting_an_option_changes_that_option_and_no_other()
    {
        foreach (Method method in Methods)
        {
            foreach (MethodOption option in method.GetOptions())
            {
                JsonNode value = OtherValue(option);

                IEnumerable<string?> expected = method
                    .GetOptions()
                    .Select(one => (one.Key == option.Key ? value : one.Value)?.ToJsonString());
                Assert.Equal(
                    expected,
                    method.With(option.Key, value).GetOptions().Select(one => one.Value?.ToJsonString())
                );
            }
        }
    }

    [Fact]
    public void Every_property_that_a_program_can_set_is_reached_by_an_option()
    {
        foreach (Method method in Methods.Where(method => method.GetType().IsPublic))
        {
            Method[] changed = [.. method.GetOptions().Select(option => method.With(option.Key, OtherValue(option)))];
            if (method is Ewt)
            {
                changed = [.. changed, method.With("bands", "auto")];
            }

            Assert.All(method.GetType().GetProperties().Where(property => property.CanWrite), property =>
                Assert.Contains(changed, other => !Equals(property.GetValue(other), property.GetValue(method)))
            );
        }
    }

    [Fact]
    public void A_choice_lists_its_words() =>
        Assert.Equal(["euclidean", "cityblock"], new Knn().GetOptions().Single(one => one.Key == "distance").Choices);

    private static JsonNode OtherValue(MethodOption option) =>
        option.Kind switch
        {
            OptionKind.WholeNumber => 77,
            OptionKind.Number => 0.77,
            OptionKind.Switch => !(bool)option.Value!,
            OptionKind.Text => "other",
            OptionKind.Choice => option.Choices.First(choice => choice != (string?)option.Value),
            _ => new JsonArray(7, 77),
        };
}
