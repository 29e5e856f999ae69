namespace Reliability.Import.Roles;

/// <summary>What a column's values say for a role. The number is added to the score of its header.</summary>
internal enum Evidence
{
    /// <summary>No header can make it so.</summary>
    Impossible = -100,

    /// <summary>It takes a known header.</summary>
    Silent = -5,

    /// <summary>Without a known header it is asked about.</summary>
    Suggestive = 0,

    /// <summary>As suggestive, but likelier.</summary>
    Telling = 1,

    /// <summary>It is asked about even under a known header.</summary>
    Contested = 2,

    /// <summary>It is taken under any header that is not another role's.</summary>
    Conclusive = 7,
}

/// <summary>What a log is read for.</summary>
internal enum Purpose
{
    Histories,
    Lives,
    RepairTimes,
}
