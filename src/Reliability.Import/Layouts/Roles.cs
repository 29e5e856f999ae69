using Reliability.Import.Tables;

namespace Reliability.Import.Layouts;

/// <summary>The columns of failure records, with their usual English and Indonesian headers.</summary>
internal static class Roles
{
    private const string Gaps = "time between failures,times between failures,time between failure,tbf,gap,gaps,interarrival time,interarrival,time since last failure,"
        + "hours between failures,days between failures,waktu antar kerusakan,waktu antar kegagalan,selang waktu,selang waktu kerusakan,interval kerusakan,interval waktu kerusakan";

    private const string Cumulative = "cumulative time,cumulative,cumulative age,cumulative operating,system age,hour meter,odometer,waktu kumulatif,kumulatif";
    private const string Ages = "age,ages,age at failure,failure age,umur,usia";

    public static readonly ColumnRole System = new(
        "system",
        "system id,system name,asset,asset id,asset no,asset number,asset name,asset tag,assetnum,equipment,equipment id,equipment no,equipment number,equipment name,"
        + "machine,machine id,machine no,machine name,vehicle,vehicle id,sistem,aset,mesin,nama mesin,no mesin,kode mesin,peralatan,alat,nama alat",
        "unit,unit id,unit no,tag,tag no,serial,serial no,serial number,part serial,nomor seri,no seri,functional location,engine,pump,pompa,kendaraan");

    public static readonly ColumnRole Group = new("group", "grup,kelompok");

    public static readonly ColumnRole Component = new(
        "component", "component name,component type,part,part name,spare part,komponen,nama komponen,suku cadang,nama part", "item,part no,part number,group,grup,kelompok");

    public static readonly ColumnRole Time = new(
        "time",
        $"{Gaps},{Cumulative},{Ages},times,waktu,life,lives,lifetime,lifetimes,time to failure,times to failure,ttf,failure time,failure times,hours to failure,"
        + "days to failure,cycles to failure,operating time,operating hours,running hours,run hours,runtime,waktu kerusakan,waktu kegagalan,umur pakai,usia pakai,"
        + "masa pakai,lama pemakaian,jam operasi,waktu operasi",
        "t,hours,hour,hrs,days,weeks,months,years,cycles,km,miles,mileage,distance,jam,hari,siklus");

    public static readonly ColumnRole Date = new(
        "date",
        "failure date,date of failure,date failed,failed on,failed at,event date,date time,timestamp,replacement date,date replaced,breakdown date,malfunction start,"
        + "tanggal,tgl,tanggal kerusakan,tgl kerusakan,tanggal rusak,tanggal kejadian,tanggal penggantian",
        "opened,date opened,open date,opened at,reported,date reported,report date,reported at,created,created on,created at,date created,tanggal lapor,tanggal perbaikan");

    public static readonly ColumnRole Event = new(
        "event",
        "event type,failed,failure,is failure,censored,censoring,censor,is censored,suspended,suspension,f/s,f or s,kejadian,peristiwa,rusak,gagal,tersensor",
        "status,state,outcome,keadaan");

    public static readonly ColumnRole Count = new(
        "count", "counts,frequency,freq,failures,number of failures,number in state,number of units,frekuensi,jumlah kerusakan", "quantity,qty,n,jumlah,banyaknya");

    public static readonly ColumnRole Entry = new("entry", "entry age,entry time,age at entry,start age,left truncation,awal pengamatan,umur awal", "start,awal");

    public static readonly ColumnRole End = new(
        "end", "end age,end of observation,observation end,observed to,observed until,retired,out of service,akhir pengamatan,batas pengamatan", "akhir,stop");

    public static readonly ColumnRole InService = new(
        "in_service", "in service date,in service since,installed,installed on,install date,installation date,date installed,commissioned,commissioning date,tanggal pasang,tanggal pemasangan,mulai operasi");

    public static readonly ColumnRole Lower = new("lower", "lower bound,time lower,lower time,interval start,interval lower,last inspected,last good,batas bawah", "left,from,start,dari");

    public static readonly ColumnRole Upper = new("upper", "upper bound,time upper,upper time,interval end,interval upper,found failed,batas atas", "right,to,end,sampai");

    public static readonly ColumnRole Repair = new(
        "repair",
        "repair time,repair times,repair duration,time to repair,ttr,total repair,total repair time,perbaikan,total perbaikan,waktu perbaikan,lama perbaikan,durasi perbaikan",
        "duration,downtime,durasi");

    public static readonly ColumnRole RepairStart = new(
        "repair_start", "start,started,start time,start date,actual start,mulai,jam mulai,waktu mulai,tanggal mulai,mulai perbaikan");

    public static readonly ColumnRole RepairFinish = new(
        "repair_finish",
        "repair end,finish,finished,finish time,finish date,actual finish,end,end time,end date,selesai,jam selesai,waktu selesai,tanggal selesai,selesai perbaikan",
        "closed,date closed,closed at,completed,date completed,restored,malfunction end");

    // These say what a column means once it has been found.
    public static readonly ColumnRole GapHeaders = new("gap", Gaps);
    public static readonly ColumnRole CumulativeHeaders = new("cumulative", Cumulative);
    public static readonly ColumnRole AgeHeaders = new("age", Ages);
    public static readonly ColumnRole ClockHeaders = new("time", "waktu,jam,pukul,time of day,failure time,waktu kerusakan");
    public static readonly ColumnRole CensoredHeaders = new("censored", "censoring,censor,is censored,suspended,suspension,tersensor");
    public static readonly ColumnRole FailedHeaders = new("failed", "is failure,rusak,gagal");
    public static readonly ColumnRole OutcomeHeaders = new("result", "test result,reason,removal reason,reason for removal,reason removed,replacement reason,reason for replacement,hasil,alasan");
    public static readonly ColumnRole ModeHeaders = new("mode", "failure mode,cause,failure cause,mode kegagalan,penyebab");
    public static readonly ColumnRole SerialHeaders = new("serial", "serial no,serial number,part serial,sn,nomor seri,no seri");
    public static readonly ColumnRole RetiredHeaders = new("retired", "out of service");
    public static readonly ColumnRole RemovedHeaders = new("removed", "removed on,removal,removal date,date removed,tanggal lepas");
    public static readonly ColumnRole SurvivorHeaders = new(
        "survived",
        "survivors,surviving,suspended,suspension,censored,unfailed,not failed,passed,pass,ok,good,running,still running,working,removed,withdrawn,"
        + "number survived,number surviving,number suspended,number censored,number of suspensions,number of survivors,tersensor,tidak rusak,belum rusak");

    public static readonly ColumnRole UnitHeaders = new("unit", "units,time unit,uom,satuan");
    public static readonly ColumnRole KindHeaders = new("type", "order type,work type,work order type,wo type,maintenance type,kind,category,activity,status,event,event type,jenis,tipe,kategori");

    public static IReadOnlyList<ColumnRole> OfHistories { get; } = [System, Group, Time, Date, Event, Count, Entry, End];

    public static IReadOnlyList<ColumnRole> OfLives { get; } =
        [Component, System, Time, Date, Event, Count, Entry, End, Lower, Upper, Repair, RepairStart, RepairFinish];

    public static IReadOnlyList<ColumnRole> OfLogs { get; } = [.. OfHistories.Union(OfLives)];
}
