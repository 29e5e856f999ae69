namespace Reliability.Core.Numerics;

/// <summary>The range of one variable of a search, and the size of a first step in it.</summary>
internal readonly record struct Side(double Least, double Most, double Step);

/// <summary>
/// The top of a hill within a box, from values alone: Brent's method along each variable in turn, and then along the
/// round's whole move, which follows a ridge. The top may lie on a wall, and the function may be −∞ in places.
/// </summary>
internal static class BoxAscent
{
    private const double GoldenSection = 0.3819660112501051;

    /// <summary>Moves <paramref name="point"/> to the top, and returns the height there.</summary>
    /// <param name="tolerance">As a share of each side's step.</param>
    public static double Climb(
        Func<double[], double> function, double[] point, Side[] box, double tolerance, int mostRounds = 60)
    {
        double height = function(point), reach = 1;
        for (int round = 0; round < (box.Length == 1 ? 1 : mostRounds) && double.IsFinite(height); round++)
        {
            double[] before = [.. point];
            double heightBefore = height;
            for (int index = 0; index < box.Length; index++)
            {
                double[] direction = new double[box.Length];
                direction[index] = box[index].Step * reach;
                height = Along(function, point, height, direction, box, tolerance / reach);
            }

            double[] move = [.. point.Zip(before, (to, from) => to - from)];
            double moved = move.Zip(box, (each, side) => Math.Abs(each) / side.Step).DefaultIfEmpty().Max();
            if (box.Length == 1 || !(moved > 3 * tolerance) || height - heightBefore < 1e-15 * Math.Abs(height))
            {
                break;
            }

            height = Along(function, point, height, move, box, tolerance / moved);
            reach = Math.Clamp(moved, Math.Min(1, 100 * tolerance), 1);
        }

        return height;
    }

    /// <summary>The top between two points, given a higher one between them.</summary>
    public static (double X, double Y) Between(
        Func<double, double> function,
        (double X, double Y) left,
        (double X, double Y) top,
        (double X, double Y) right,
        double tolerance)
    {
        var (low, high) = (Math.Min(left.X, right.X), Math.Max(left.X, right.X));
        var (second, third) = left.Y > right.Y ? (left, right) : (right, left);
        double step = high - low, earlierStep = step;
        for (int count = 0; count < 100 && Math.Max(top.X - low, high - top.X) > 2 * tolerance; count++)
        {
            double near = (top.X - second.X) * (top.Y - third.Y), far = (top.X - third.X) * (top.Y - second.Y);
            double move = (((top.X - third.X) * far) - ((top.X - second.X) * near)) / (2 * (near - far));
            double wider = high - top.X > top.X - low ? high - top.X : low - top.X;
            bool isUseful = Math.Abs(move) < Math.Abs(earlierStep) / 2 && top.X + move > low && top.X + move < high;
            (earlierStep, step) = isUseful ? (step, move) : (wider, GoldenSection * wider);
            double x = top.X + (Math.Abs(step) < tolerance ? Math.CopySign(tolerance, wider) : step);
            var next = (X: x, Y: function(x));
            if (next.Y > top.Y)
            {
                (low, high) = x > top.X ? (top.X, high) : (low, top.X);
                (top, second, third) = (next, top, second);
            }
            else
            {
                (low, high) = x > top.X ? (low, x) : (x, high);
                (second, third) = next.Y > second.Y ? (next, second) : (second, next);
            }
        }

        return top;
    }

    private static double Along(
        Func<double[], double> function,
        double[] point,
        double height,
        double[] direction,
        Side[] box,
        double tolerance)
    {
        double least = double.NegativeInfinity, most = double.PositiveInfinity;
        for (int index = 0; index < box.Length; index++)
        {
            if (direction[index] != 0)
            {
                double toLeast = (box[index].Least - point[index]) / direction[index];
                double toMost = (box[index].Most - point[index]) / direction[index];
                least = Math.Max(least, Math.Min(toLeast, toMost));
                most = Math.Min(most, Math.Max(toLeast, toMost));
            }
        }

        double[] trial = new double[point.Length];
        double[] At(double distance)
        {
            for (int index = 0; index < trial.Length; index++)
            {
                double value = point[index] + (distance * direction[index]);
                trial[index] = Math.Clamp(value, box[index].Least, box[index].Most);
            }

            return trial;
        }

        var top = OnLine(distance => function(At(distance)), height, least, most, tolerance);
        At(top.X).CopyTo(point, 0);
        return top.Y;
    }

    private static (double X, double Y) OnLine(
        Func<double, double> function, double height, double least, double most, double tolerance)
    {
        var top = (X: 0.0, Y: height);
        (double X, double Y) Probe(double wanted)
        {
            double x = Math.Clamp(wanted, least, most);
            return x == top.X ? top : (x, function(x));
        }

        var ahead = Probe(1);
        var behind = ahead.Y > top.Y ? top : Probe(-1);
        (ahead, behind) = behind.Y > top.Y ? (behind, ahead) : (ahead, behind);
        while (ahead.Y > top.Y)
        {
            (behind, top) = (top, ahead);
            ahead = Probe(top.X + (2 * (top.X - behind.X)));
        }

        if (double.IsPositiveInfinity(top.Y))
        {
            return top;
        }

        if (ahead.X != top.X && behind.X != top.X)
        {
            return Between(function, behind, top, ahead, tolerance);
        }

        // At a wall the top is the wall itself, unless a point just inside is higher.
        var inside = ahead.X == top.X ? behind : ahead;
        for (int count = 0; count < 4 && Math.Abs(inside.X - top.X) > tolerance; count++)
        {
            var nearer = Probe(top.X + ((inside.X - top.X) / 6));
            if (nearer.Y > top.Y)
            {
                return Between(function, top, nearer, inside, tolerance);
            }

            inside = nearer;
        }

        return top;
    }
}
