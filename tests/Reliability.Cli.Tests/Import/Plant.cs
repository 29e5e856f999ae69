using System.Globalization;

namespace Reliability.Cli.Tests.Import;

/// <summary>A column as written, with its role in the recipe's words. A decoy has none.</summary>
internal sealed record WrittenColumn(string? Role, string Header, List<string> Cells);

/// <summary>A random history, the table that a plant would export for it, and the records that it stands for.</summary>
internal sealed class Plant
{
    public const string Opening = "2019-01-01";
    public const string Closing = "2023-01-01";
    private const int Days = 1461;

    // Asset, component, date, order type, life, status, count, order, cost, note, technician; then the event words.
    private static readonly string[] Languages =
    [
        "Equipment,Component,Failure date,Work type,Operating hours,Status,Quantity,Work order,Cost,Remarks,Technician,"
            + "Breakdown,Preventive,Inspection,Failed,Running",
        "AssetNo,part_name,EventDate,order_type,hours_to_failure,outcome,freq,WONUM,ActLabCost,Notes,Crew,"
            + "CM,PM,INSP,F,S",
        "Mesin,Komponen,Tanggal,Jenis pekerjaan,Umur,Status,Jumlah,No WO,Biaya,Keterangan,Teknisi,"
            + "Rusak,Preventif,Inspeksi,Rusak,Masih jalan",
        "Equipo,Componente,Fecha,Tipo de mantenimiento,Horas,Estado,Cantidad,OT,Costo,Observaciones,Técnico,"
            + "Correctivo,Preventivo,Inspección,Falla,Suspendido",
        "Equipamento,Componente,Data,Tipo de manutenção,Horas,Estado,Quantidade,Ordem,Custo,Observação,Técnico,"
            + "Corretiva,Preventiva,Inspeção,Falha,Suspenso",
        "Équipement,Composant,Date,Type d'intervention,Heures,État,Quantité,N° OT,Coût,Commentaire,Technicien,"
            + "Correctif,Préventif,Inspection,Panne,En service",
        "Maschine,Bauteil,Datum,Auftragsart,Betriebsstunden,Status,Anzahl,Auftrag,Kosten,Bemerkung,Techniker,"
            + "Störung,Wartung,Inspektion,Ausgefallen,In Betrieb",
        "Macchina,Componente,Data,Tipo intervento,Ore,Stato,Quantità,Ordine,Costo,Note,Tecnico,"
            + "Guasto,Preventiva,Ispezione,Guasto,In servizio",
        "Machine,Onderdeel,Datum,Soort onderhoud,Draaiuren,Status,Aantal,Werkorder,Kosten,Opmerking,Monteur,"
            + "Storing,Preventief,Inspectie,Defect,In bedrijf",
        "Оборудование,Узел,Дата,Вид работ,Наработка,Состояние,Количество,Заказ,Стоимость,Примечание,Исполнитель,"
            + "Отказ,ППР,Осмотр,Отказ,Работает",
        "设备,部件,日期,维修类型,运行小时,状态,数量,工单号,费用,备注,维修人员,故障,预防性维护,检查,失效,未失效",
        "設備,部品,日付,作業区分,稼働時間,状態,数量,作業番号,費用,備考,担当者,故障,予防保全,点検,故障,打ち切り",
        "설비,부품,날짜,작업 유형,가동시간,상태,수량,작업번호,비용,비고,담당자,고장,예방정비,점검,고장,중도절단",
    ];

    private readonly Random random;
    private readonly string[] words;

    public Plant(int seed)
    {
        random = new(seed);
        words = Pick(Languages).Split(',');
        int layout = random.Next(5);
        (IsDated, IsOfLives) = (layout < 3, layout > 0);
        int rows = IsDated ? WriteLog() : WriteLives();
        AddDecoys(rows);
        Columns = [.. Columns.OrderBy(_ => random.Next())];
    }

    public bool IsDated { get; }

    public bool IsOfLives { get; }

    public List<WrittenColumn> Columns { get; } = [];

    /// <summary>"Seal 120", "Seal 80+" or "P-1 45": each life, or each failure of a system.</summary>
    public List<string> Records { get; } = [];

    /// <summary>The word of a failure.</summary>
    public string Failure { get; private set; } = "";

    /// <summary>The word of work that changes nothing.</summary>
    public string Idle { get; private set; } = "";

    /// <param name="share">The chance that a header is replaced.</param>
    public void Garble(double share)
    {
        for (int i = 0; i < Columns.Count; i++)
        {
            string nonsense = $"{Pick(["zq", "xv", "qj", "Wz"])}{(char)('a' + i)}{Pick(["rk", "lv", "nx"])}";
            Columns[i] = random.NextDouble() < share ? Columns[i] with { Header = nonsense } : Columns[i];
        }
    }

    public override string ToString()
    {
        var rows = Enumerable.Range(0, Columns[0].Cells.Count).Select(row => Columns.Select(each => each.Cells[row]));
        var lines = rows.Prepend(Columns.Select(column => column.Header)).Select(cells => string.Join(';', cells));
        return string.Join('\n', lines);
    }

    private T Pick<T>(T[] items) => items[random.Next(items.Length)];

    private bool Chance(double share) => random.NextDouble() < share;

    private void Add<T>(string? role, string header, IEnumerable<T> cells) =>
        Columns.Add(
            new(role, header, [.. cells.Select(cell => Convert.ToString(cell, CultureInfo.InvariantCulture)!)]));

    private string[] Parts() =>
        Chance(0.5) ? [""] : Pick<string[]>([["Seal", "Belt"], ["Courroie", "Lager", "Eje"], ["K20", "K31"]]);

    private int WriteLog()
    {
        string tag = Pick(["P-10", "1000471", "Press ", "W1-PR-0"]);
        string[] assets = Chance(0.15) ? [""] : [.. Enumerable.Range(1, random.Next(2, 6)).Select(n => tag + n)];
        string[] parts = IsOfLives ? Parts() : [""];
        bool hasKinds = Chance(0.6);
        string[] kinds = Chance(0.1) ? ["ZM02", "ZM01", "ZM05"] : words[11..14];
        (Failure, Idle) = (kinds[0], kinds[2]);
        var events = new List<(string Asset, string Part, int Day, int Kind)>();
        foreach (var (asset, part) in assets.SelectMany(asset => parts.Select(part => (asset, part))))
        {
            int fitted = 0;
            for (int day = random.Next(60, 400); day < Days; day += random.Next(30, 400))
            {
                int kind = hasKinds && Chance(0.4) ? random.Next(1, 3) : 0;
                events.Add((asset, part, day, kind));
                Records.AddRange(kind == 0 ? [IsOfLives ? $"{part} {day - fitted}" : $"{asset} {day}"] : []);
                Records.AddRange(kind == 1 && IsOfLives ? [$"{part} {day - fitted}+"] : []);
                fitted = kind < 2 ? day : fitted;
            }

            Records.Add(IsOfLives ? $"{part} {Days - fitted}+" : $"{asset} {Days}+");
        }

        events = Chance(0.7) ? [.. events.OrderBy(each => each.Day)] : events;
        string format = Pick(["yyyy-MM-dd", "d MMM yyyy", "yyyy/MM/dd", "dd-MMM-yyyy"]);
        var opening = DateTime.Parse(Opening, CultureInfo.InvariantCulture);
        Add("date", words[2], events.Select(
            each => opening.AddDays(each.Day).ToString(format, CultureInfo.InvariantCulture)));
        (string Role, string Header, bool IsThere, IEnumerable<string> Cells)[] others =
        [
            ("system", words[0], assets.Length > 1, events.Select(each => each.Asset)),
            ("component", words[1], parts.Length > 1, events.Select(each => each.Part)),
            ("event", words[3], hasKinds, events.Select(each => kinds[each.Kind])),
        ];
        Array.FindAll(others, each => each.IsThere).ToList().ForEach(each => Add(each.Role, each.Header, each.Cells));
        return events.Count;
    }

    private int WriteLives()
    {
        string[] parts = Parts();
        var (hasEvents, hasCounts, hasEntries) = (Chance(0.7), Chance(0.3), Chance(0.1));
        string[] kinds = Chance(0.7) ? words[14..] : Pick<string[]>([["1", "0"], ["TRUE", "FALSE"], ["2", "1"]]);
        Failure = kinds[0];
        var lives = Enumerable.Range(0, random.Next(12, 40)).Select(row =>
        {
            int age = 100 + (int)(3000 * Math.Sqrt(-Math.Log(1 - random.NextDouble())));
            int entry = hasEntries ? (int)(age * random.NextDouble() * 0.9) : 0;
            bool failed = !hasEvents || row % 3 > 0;
            int count = hasCounts ? random.Next(1, 9) : 1;
            return (Part: parts[row % parts.Length], Age: age, Entry: entry, Failed: failed, Count: count);
        }).OrderBy(_ => random.Next()).ToList();
        Records.AddRange(lives.SelectMany(life => Enumerable.Repeat(
            $"{life.Part} {life.Age}{(life.Failed ? "" : "+")}{(life.Entry > 0 ? $"@{life.Entry}" : "")}",
                life.Count)));
        Add("time", words[4], lives.Select(life => life.Age));
        (string Role, string Header, bool IsThere, IEnumerable<object> Cells)[] others =
        [
            ("component", words[1], parts.Length > 1, lives.Select(life => life.Part)),
            ("event", words[5], hasEvents, lives.Select(life => kinds[life.Failed ? 0 : 1])),
            ("count", words[6], hasCounts, lives.Select(object (life) => life.Count)),
            ("entry", "Entry age", hasEntries, lives.Select(object (life) => life.Entry)),
        ];
        Array.FindAll(others, each => each.IsThere).ToList().ForEach(each => Add(each.Role, each.Header, each.Cells));
        return lives.Count;
    }

    private void AddDecoys(int count)
    {
        var rows = Enumerable.Range(0, count);
        string[] notes = ["changed after a long wait", "see the shift report for more", "found on the night round", ""];
        (string Header, IEnumerable<object> Cells)[] decoys =
        [
            (words[7], rows.Select(row => $"WO{41000 + (7 * row)}")),
            (words[8], rows.Select(object (_) => random.Next(5, 400) * 5)),
            (words[9], rows.Select(_ => Pick(notes))),
            (words[10], rows.Select(_ => Pick(["Crew North", "Crew South", "Outside firm"]))),
        ];
        Array.FindAll(decoys, _ => Chance(0.5)).ToList().ForEach(decoy => Add(null, decoy.Header, decoy.Cells));
    }
}
