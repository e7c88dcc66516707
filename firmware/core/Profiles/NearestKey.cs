namespace NfProj.Profiles
{
    /// <summary>The search for what a mistyped key meant, one candidate a step.</summary>
    internal sealed class NearestKey
    {
        private readonly KeyTable _keys;
        private readonly string _typed;
        private string _best = string.Empty;
        private int _bestLikeness = int.MinValue;
        private int _next;

        public NearestKey(KeyTable keys, string typed)
        {
            _keys = keys;
            _typed = typed;
        }

        /// <summary>Returns the refusal once every key has been weighed.</summary>
        public Refusal? Step()
        {
            string name = _keys.NameOf((Key)_next);
            int likeness = Parse.Likeness(_typed, name);
            if (likeness > _bestLikeness)
            {
                _bestLikeness = likeness;
                _best = name;
            }

            return ++_next < _keys.Count ? null : Refusal.Syntax("unknown key " + _typed + "; the nearest is " + _best);
        }

        public Refusal Finish()
        {
            Refusal? refusal = null;
            while (refusal == null)
            {
                refusal = Step();
            }

            return refusal;
        }
    }
}
