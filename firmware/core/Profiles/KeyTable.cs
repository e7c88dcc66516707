using System;

namespace NfProj.Profiles
{
    /// <summary>Defines a chip family's own keys, and returns null past the last of them.</summary>
    internal delegate KeyInfo? KeyDefiner(Key key);

    /// <summary>Every key of an image, by number and by name.</summary>
    internal sealed class KeyTable
    {
        public readonly int Count;
        private readonly KeyDefiner? _familyKeys;
        private readonly int[] _nameHashes;

        public KeyTable(KeyDefiner? familyKeys = null)
        {
            _familyKeys = familyKeys;
            Count = (int)Key.FirstOfFamily;
            while (familyKeys?.Invoke((Key)Count) != null)
            {
                Count++;
            }

            _nameHashes = new int[Count];
            for (int i = 0; i < Count; i++)
            {
                _nameHashes[i] = NameOf((Key)i).GetHashCode();
            }
        }

        public KeyInfo Describe(Key key) => key < Key.FirstOfFamily ? CoreKeys.Describe(key) : _familyKeys!(key)!;

        public string NameOf(Key key) => Describe(key).Name;

        /// <summary>The key of that lower-case name, or <see cref="Key.None"/>.</summary>
        public Key Find(string name)
        {
            int hash = name.GetHashCode();
            int index = -1;
            do
            {
                index = Array.IndexOf(_nameHashes, hash, index + 1);
            }
            while (index >= 0 && NameOf((Key)index) != name);

            return (Key)index;
        }
    }
}
