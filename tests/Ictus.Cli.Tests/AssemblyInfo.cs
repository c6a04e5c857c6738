[assembly: TestFramework("Ictus.Testing.SkippingFramework", "Ictus.Cli.Tests")]
