using System.Net.Security;
using System.Security.Cryptography.X509Certificates;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Server.Kestrel.Https;
using Microsoft.Extensions.Configuration;

namespace Reliability.Server.Hosting;

/// <summary>Sends the intermediate certificates of a PFX file. Kestrel reads a chain from PEM files only.</summary>
internal static class PfxChain
{
    public static void Offer(HttpsConnectionAdapterOptions https, WebApplicationBuilder builder)
    {
        var chains = Load(builder.Configuration.GetSection("Kestrel"), builder.Environment.ContentRootPath).ToArray();
        https.OnAuthenticate = (_, tls) =>
        {
            string? chosen = tls.ServerCertificateContext?.TargetCertificate.Thumbprint;
            if (Array.Find(chains, chain => chain.TargetCertificate.Thumbprint == chosen) is { } whole)
            {
                tls.ServerCertificateContext = whole;
            }
        };
    }

    // The default certificate, an endpoint's and a host name's all have the same settings.
    private static IEnumerable<SslStreamCertificateContext> Load(IConfigurationSection section, string root)
    {
        if (section["Path"] is not { Length: > 0 } path || section["KeyPath"] is { Length: > 0 })
        {
            return section.GetChildren().SelectMany(inner => Load(inner, root));
        }

        var all = X509CertificateLoader.LoadPkcs12CollectionFromFile(Path.Combine(root, path), section["Password"]);
        return all.Where(certificate => certificate.HasPrivateKey)
            .Select(leaf => SslStreamCertificateContext.Create(leaf, all, offline: true));
    }
}
