namespace NfProj.Tests.Device;

/// <summary>The files that an image is compiled from, and the option of Image.props that brings in each.</summary>
internal static class ImageSources
{
    public const string ListFile = "firmware/device/App.props";

    /// <summary>The app and all that it uses.</summary>
    public static IEnumerable<SourceProject> Projects
    {
        get
        {
            SourceProject app = SourceProject.All.Single(project => project.AssemblyName == "NfProj.App");
            return SourceProject.All.Where(project => project == app || app.References.Contains(project.AssemblyName));
        }
    }

    /// <summary>Null for a file that every image has.</summary>
    public static string OptionFor(SourceProject project, string file) => project.AssemblyName switch
    {
        "NfProj.Tps99000" => "WithTps99000",
        "NfProj.Models" => file.StartsWith("Tmp411", StringComparison.Ordinal) ? "Never" : "WithModels",
        _ when file.Contains(@"Dlpa\Dmd\", StringComparison.Ordinal) => "WithI2c",
        _ when file.Contains(@"Dlpa\", StringComparison.Ordinal) => "WithDlpa",
        _ => null,
    };

    public static IEnumerable<string> Items() =>
        from project in Projects
        from file in project.Sources
        let path = $@"{Path.GetFileName(project.Folder)}\{file}"
        let option = OptionFor(project, file)
        where option != "Never"
        let condition = option is null ? "" : $" Condition=\"'$({option})' == 'true'\""
        select $"Include=\"..\\..\\{path}\" Link=\"{path}\"{condition}";
}
