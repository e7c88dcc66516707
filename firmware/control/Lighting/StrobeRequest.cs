namespace NfProj.Lighting
{
    /// <summary>
    /// Light as the user asks for it: <c>HZ COLOUR:PERCENT...</c> or <c>solid COLOUR</c>, then optionally
    /// <c>for TIME</c>. It is read a word a step.
    /// </summary>
    internal sealed class StrobeRequest
    {
        public const int MostSlots = 6;
        private const long LongestExposureUs = 24 * 3600 * 1_000_000L;

        public readonly int[] Colours = new int[MostSlots];
        public readonly int[] SharesPpm = new int[MostSlots];
        public int SlotCount;

        /// <summary>0 for a solid colour.</summary>
        public int FrequencyHz;

        /// <summary>0 for light that stays on.</summary>
        public long ExposureUs;
        public int TotalPpm;
        public Refusal? Refusal;

        private readonly string[] _words;
        private readonly int _first;
        private int _next;

        public StrobeRequest(string[] words, int first)
        {
            _words = words;
            _first = first;
            _next = first;
        }

        public static StrobeRequest Solid(int colour)
        {
            var request = new StrobeRequest(new string[0], 0);
            request.Add(colour, Ppm.Full);
            return request;
        }

        /// <summary>Reads a whole request at once.</summary>
        public static StrobeRequest Read(string text)
        {
            var request = new StrobeRequest(Words.Split(text.ToLower()), 0);
            while (!request.Step())
            {
            }

            return request;
        }

        /// <summary>Returns true when all is read, or refused.</summary>
        public bool Step()
        {
            if (_next == _first && _words.Length - _first < 2)
            {
                Refusal = Refusal.Syntax("give HZ COLOUR:PERCENT..., solid COLOUR or off");
                return true;
            }

            string word = _words[_next];
            Refusal = _next++ == _first ? ReadRate(word) : word == "for" ? ReadExposure() : ReadSlot(word);
            if (Refusal == null && _next == _words.Length && SlotCount == 0)
            {
                Refusal = Refusal.Range("no colour has a share; strobe off turns the light off");
            }

            return Refusal != null || _next == _words.Length;
        }

        private Refusal? ReadRate(string word)
        {
            if (word == "solid")
            {
                return Words.ReadColour(_words[_next++], out int colour) ?? Add(colour, Ppm.Full);
            }

            _next--;
            Refusal? refusal = Words.ReadQuantity(_words, ref _next, "hz", 0, out long hertz, out _);
            FrequencyHz = (int)hertz;
            return refusal ?? (hertz is < 1 or > 100_000 ? Refusal.Range(word + " is no frame rate") : null);
        }

        private Refusal? ReadSlot(string word)
        {
            int colon = word.IndexOf(':');
            if (colon < 0 || FrequencyHz == 0)
            {
                return Refusal.Syntax(FrequencyHz == 0
                    ? "solid takes one colour"
                    : "'" + word + "' is not COLOUR:PERCENT");
            }

            long sharePpm = 0;
            Refusal? refusal = Words.ReadColour(word.Substring(0, colon), out int colour)
                ?? Parse.Number(word.Substring(colon + 1).TrimEnd('%'), 4, out sharePpm);
            if (refusal == null && (sharePpm < 0 || TotalPpm + sharePpm > Ppm.Full))
            {
                refusal = Refusal.Range(word + " takes the shares outside 0 to 100 %");
            }

            return refusal ?? (sharePpm == 0 ? null : Add(colour, (int)sharePpm));
        }

        private Refusal? ReadExposure()
        {
            Refusal? refusal = Words.ReadDuration(_words, ref _next, out ExposureUs);
            if (refusal == null && _next < _words.Length)
            {
                return Refusal.Syntax("nothing may follow the time");
            }

            return refusal ?? (ExposureUs is < 2000 or > LongestExposureUs
                ? Refusal.Range("an exposure lasts 2 ms to 24 h")
                : null);
        }

        private Refusal? Add(int colour, int sharePpm)
        {
            if (SlotCount == MostSlots)
            {
                return Refusal.Range("a frame has at most " + Format.Int(MostSlots) + " slots");
            }

            Colours[SlotCount] = colour;
            SharesPpm[SlotCount++] = sharePpm;
            TotalPpm += sharePpm;
            return null;
        }
    }
}
