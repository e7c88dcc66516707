using Mono.Cecil;
using NfProj.Tests.Device;

namespace NfProj.Tests.Compatibility;

[TestClass]
public sealed class FirmwareCompatibilityTests
{
    public static IEnumerable<string> DeviceAssemblies => SourceProject.All.Select(project => project.AssemblyName);

    [TestMethod]
    [DynamicData(nameof(DeviceAssemblies))]
    public void AnAssemblyAvoidsTheInterpretersTraps(string name)
    {
        using var assemblies = new Assemblies();

        Finding[] found = [.. new InterpreterCheck(assemblies.CoreLibrary).Inspect(assemblies.Read(name))];

        Assert.IsEmpty(found, "\n" + string.Join('\n', found.AsEnumerable()));
    }

    /// <summary>The largest image of each family. A type is left out when the file that is named after it is.</summary>
    [TestMethod]
    [DataRow("WithDlpa WithI2c WithModels")]
    [DataRow("WithTps99000")]
    public void AnImageFitsInOneAssembly(string options)
    {
        using var assemblies = new Assemblies();
        IEnumerable<TypeDefinition> types = ImageSources.Projects.SelectMany(project =>
        {
            ILookup<bool, string> names = project.Sources.ToLookup(
                file => ImageSources.OptionFor(project, file) is not string option || options.Contains(option),
                file => file.Split('\\')[^1].Split('.')[0]);
            return assemblies.Read(project.AssemblyName).Types
                .Where(type => names[true].Contains(type.Name) || !names[false].Contains(type.Name));
        });

        Assert.AreEqual("", string.Join('\n', SizeRules.Inspect($"the image {options}", types)));
    }
}
