namespace NfProj.Common;

internal static class Spelling
{
    /// <summary>"; did you mean X?" for the nearest of the known words, or nothing if none is near.</summary>
    public static string Suggest(string word, IEnumerable<string> known)
    {
        string? nearest = known
            .Where(candidate => Math.Abs(candidate.Length - word.Length) <= candidate.Length)
            .Select(candidate => (candidate, edits: Edits(word.ToLowerInvariant(), candidate.ToLowerInvariant())))
            .Where(match => match.edits <= Math.Max(2, match.candidate.Length / 3))
            .OrderBy(match => match.edits)
            .Select(match => match.candidate)
            .FirstOrDefault();
        return nearest is null ? "" : $"; did you mean {nearest}?";
    }

    /// <summary>Levenshtein distance.</summary>
    private static int Edits(string a, string b)
    {
        int[] row = [.. Enumerable.Range(0, b.Length + 1)];
        foreach (char c in a)
        {
            int diagonal = row[0]++;
            for (int j = 1; j <= b.Length; j++)
            {
                int substituted = diagonal + (c == b[j - 1] ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.Min(substituted, Math.Min(row[j], row[j - 1]) + 1);
            }
        }

        return row[b.Length];
    }
}
