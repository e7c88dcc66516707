#if NANOFRAMEWORK_1_0
namespace NfProj.App
{
    internal static class Program
    {
        public static void Main()
        {
            var application = new Application(Image.Profile);
            while (true)
            {
                application.RunOnce();
            }
        }
    }
}
#endif
