[assembly: TestFramework("Ictus.Testing.SkippingFramework", "Ictus.Tests")]
