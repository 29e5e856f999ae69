using System.Buffers;
using System.Globalization;
using System.Text;
using Reliability.Cli.Grids;

namespace Reliability.Cli.Tests.Grids;

public sealed class GridEncodingTests
{
    [Fact]
    public void Numbers_get_the_text_that_the_runtime_gives_them()
    {
        var random = new Random(1);
        double[] edges =
        [
            0, -1.5, .. Enumerable.Range(-20, 80).Select(power => Math.ScaleB(1, power)),
            .. Enumerable.Range(-7, 25).Select(power => double.Parse($"1e{power}", null)),
        ];
        var numbers = edges.SelectMany(edge => new[] { Math.BitDecrement(edge), edge, Math.BitIncrement(edge) })
            .Concat(Enumerable.Range(0, 20_000).Select(_ => Math.Pow(10, (22 * random.NextDouble()) - 6)))
            .Concat(Enumerable.Range(1, 5000).SelectMany(n => new[] { n * 0.03, n / 1024.0, n + 8e14 }));
        byte[] text = new byte[32];
        foreach (double number in numbers)
        {
            string Text(int length) => Encoding.ASCII.GetString(text, 0, length);
            Assert.Equal(number.ToString(CultureInfo.InvariantCulture), Text(ShortestDigits.Write(number, text)));
            float narrow = (float)number;
            Assert.Equal(narrow.ToString(CultureInfo.InvariantCulture), Text(ShortestDigits.Write(narrow, text)));
        }
    }

    [Theory]
    [InlineData(4)]
    [InlineData(8)]
    [InlineData(28)]
    [InlineData(400)]
    [InlineData(70_000)]
    public void Another_implementation_of_snappy_reads_what_is_compressed(int period)
    {
        var random = new Random(period);
        foreach (int length in new[] { 1, 8, 12, 61, 300, 4000, 80_004 })
        {
            foreach (double change in new[] { 0, 0.01, 0.2, 1 })
            {
                byte[] data = new byte[length];
                for (int i = 0; i < length; i++)
                {
                    data[i] = i < period || random.NextDouble() < change ? (byte)random.Next(256) : data[i - period];
                }

                var packed = new ArrayBufferWriter<byte>();
                PeriodicSnappy.Compress(data, period, packed);
                Assert.Equal(data, Snappier.Snappy.DecompressToArray(packed.WrittenSpan));
                Assert.True(change > 0 || length < 100 * period || packed.WrittenCount < length / 10);
            }
        }
    }
}
