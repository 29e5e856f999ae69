using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Microsoft.Extensions.Configuration;
using Reliability.Server.Hosting;

namespace Reliability.Server.Tests.Operation;

/// <summary>Tokens and certificates, in the files that operators have them in.</summary>
public class SecretFileTests
{
    [Theory]
    [InlineData("aaa\nbbb", "aaa", "bbb")]
    [InlineData("\uFEFFaaa\r\n\r\n  # old, older\r\nb#b, ccc\r\n", "aaa", "b#b", "ccc")]
    public void Tokens_may_stand_one_to_a_line_among_comments(string file, params string[] tokens) =>
        Assert.Equal(tokens, Access(file).Tokens);

    [Theory]
    [InlineData("\n")]
    [InlineData("#old")]
    [InlineData("# old\n\n#older\n")]
    [InlineData("aaa # the first\n")]
    public void A_file_with_no_token_or_a_wrong_one_stops_the_start(string file) =>
        Assert.Throws<ServerSettingsException>(() => Access(file));

    [Theory]
    [InlineData("Kestrel:Certificates:Default", "urls=https://127.0.0.1:0")]
    [InlineData("Kestrel:Endpoints:Own:Certificate", "Kestrel:Endpoints:Own:Url=https://127.0.0.1:0")]
    public async Task The_chain_of_a_pfx_file_is_sent(string section, string address)
    {
        using var root = Certificate(null, isAuthority: true);
        using var middle = Certificate(root, isAuthority: true);
        using var leaf = Certificate(middle, isAuthority: false);
        using var middleAlone = X509CertificateLoader.LoadCertificate(middle.RawData);
        using var folder = new ScratchFolder();
        string path = folder.PathOf("tls.pfx");
        X509Certificate2Collection chain = [leaf, middleAlone];
        File.WriteAllBytes(path, chain.Export(X509ContentType.Pfx, "pw")!);
        await using var server =
            await ConfiguredServer.StartAsync(address, $"{section}:Path={path}", $"{section}:Password=pw");

        var answer = await server.Connect(new() { CertificateAuthorities = [root], Retries = 0 })
            .Estimation.ForecastFailuresAsync(Requests.Forecast);

        Close.Relative(Requests.ForecastAnswer, answer.Forecast.ExpectedFailures);
    }

    private static AccessSettings Access(string tokens) =>
        new(new ConfigurationBuilder().AddInMemoryCollection([new(AccessSettings.TokensKey, tokens)]).Build());

    private static X509Certificate2 Certificate(X509Certificate2? issuer, bool isAuthority)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={Guid.NewGuid()}", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        request.CertificateExtensions.Add(new X509BasicConstraintsExtension(isAuthority, false, 0, true));
        if (issuer is null)
        {
            return request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        }

        using var signed = request.Create(issuer, issuer.NotBefore, issuer.NotAfter, [1]);
        return signed.CopyWithPrivateKey(key);
    }
}
