namespace Reliability.Import.Cells;

/// <summary>The English and Indonesian spellings of units.</summary>
internal static class UnitWords
{
    public static TimeUnit? Find(ReadOnlySpan<char> text) => Words.Key(text) switch
    {
        "s" or "sec" or "secs" or "second" or "seconds" or "detik" => TimeUnit.Second,
        "min" or "mins" or "minute" or "minutes" or "menit" or "mnt" => TimeUnit.Minute,
        "h" or "hr" or "hrs" or "hour" or "hours" or "jam" or "operatinghours" or "runninghours" or "jamoperasi" => TimeUnit.Hour,
        "d" or "day" or "days" or "hari" => TimeUnit.Day,
        "wk" or "wks" or "week" or "weeks" or "minggu" or "pekan" => TimeUnit.Week,
        "mo" or "month" or "months" or "bulan" or "bln" => TimeUnit.Month,
        "y" or "yr" or "yrs" or "year" or "years" or "tahun" or "thn" => TimeUnit.Year,
        "cycle" or "cycles" or "siklus" => TimeUnit.Cycle,
        "km" or "kilometre" or "kilometres" or "kilometer" or "kilometers" => TimeUnit.Kilometre,
        "mi" or "mile" or "miles" => TimeUnit.Mile,
        _ => null,
    };
}
