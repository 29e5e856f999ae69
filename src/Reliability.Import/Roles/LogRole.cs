using Reliability.Import.Tables;
using Reliability.V1;

namespace Reliability.Import.Roles;

/// <summary>What a column of a log can be for, and the evidence for it in a header and in values.</summary>
/// <param name="does">Follows "it could": "name the systems".</param>
internal abstract class LogRole(string name, string does, params string[] terms) : ColumnRole(name, terms)
{
    protected const int Synonym = 18;
    protected const int Vague = 9;
    private const int CleanName = 27;
    private const int Covered = 8;

    public string Does => does;

    /// <summary>Whether a header such as "Turbine ID", with one of its words and fillers, is enough.</summary>
    protected virtual bool TakesCoveredHeaders => false;

    /// <summary>Whether the reading so far has a place for it.</summary>
    public abstract bool Serves(Reading reading);

    public abstract Evidence Weigh(Profile column, Reading reading);

    /// <summary>The column that the recipe gives it.</summary>
    public virtual Column? Named(Reading reading) => reading.Table.Uses.NamedFor(this);

    public virtual int Score(Heading heading, Reading reading) => Fit(heading) switch
    {
        3 => CleanName,
        2 => Synonym,
        1 => Vague,
        _ when TakesCoveredHeaders && Covers(heading) && !Headers.IsPassive(heading) => Covered,
        _ => IsMentionedIn(heading) ? 1 : 0,
    };

    /// <summary>Whether a header says that the column is something else, such as a cost or a supplier.</summary>
    public virtual bool IsExcused(Profile column) => Headers.MentionsPassive(column.Heading);

    /// <summary>
    /// Whether it parts the rows, so that a column which parts them as another role does adds nothing.
    /// </summary>
    public virtual bool PartsRows => false;

    /// <summary>Whether either of two columns would give the same records.</summary>
    public virtual bool ReadsAlike(Profile one, Profile other) => one.Cells.SequenceEqual(other.Cells);

    /// <summary>From 0 to 1, how typical the values are. It only orders the answers to a question.</summary>
    public virtual double Lean(Profile column) => 0.5;

    /// <summary>The answers that give a column this role.</summary>
    public virtual IEnumerable<Choice> Choices(Profile column, Reading reading) =>
        [reading.Table.Choice($"{column.Column} is the {Label} column", form => Give(form, column, reading))];

    /// <summary>Whether a header has a word of the role's beside the word that would excuse it.</summary>
    protected bool IsAlsoMentionedIn(Heading heading) => IsMentionedIn(heading) && !Headers.IsPassive(heading);

    protected void Give(TableRecipe form, Profile column, Reading reading) =>
        form.Columns[Name] = reading.Table.NameOf(column.Column);
}
