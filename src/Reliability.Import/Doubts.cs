namespace Reliability.Import;

/// <summary>Gathers a request's doubts while the reading goes on by its best guess, to ask them all at once.</summary>
internal sealed class Doubts
{
    private readonly List<Doubt> open = [];

    public bool Any => open.Count > 0;

    public void Add(Doubt doubt)
    {
        if (!open.Exists(known => known.Place == doubt.Place && known.Problem == doubt.Problem))
        {
            open.Add(doubt);
        }
    }

    /// <summary>The doubt of a kind about a file, if one is open.</summary>
    public Doubt? Find(string code, string file) => open.Find(doubt => doubt.Code == code && doubt.Place.File == file);

    /// <summary>Drops a doubt that has turned out to change nothing.</summary>
    public void Withdraw(Doubt doubt) => open.Remove(doubt);

    /// <summary>Runs a reading, and gives its result only if no doubt is open.</summary>
    /// <exception cref="OpenQuestionsException">Some are.</exception>
    public T Settled<T>(Func<T> read)
    {
        try
        {
            var result = read();
            return Any ? throw new OpenQuestionsException(open) : result;
        }
        catch (ImportException fault) when (Any && fault.Limit is null)
        {
            // The fault may come from a wrong guess. If not, it comes again once the questions are answered.
            throw new OpenQuestionsException(open);
        }
    }

    /// <summary>Runs a reading that the answer can do without.</summary>
    /// <returns>Why it failed or is in doubt, or null if it is sound.</returns>
    public string? Attempt(Action read)
    {
        int before = open.Count;
        string? fault = null;
        try
        {
            read();
        }
        catch (ImportException error) when (error.Limit is null)
        {
            fault = error.Message;
        }

        fault = open.Count > before ? $"{open[before].Place}: {open[before].Problem}" : fault;
        open.RemoveRange(before, open.Count - before);
        return fault;
    }
}
