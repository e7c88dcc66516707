namespace NfProj.Common;

/// <summary>A bad file or option. The message is for the user: it says where, what is wrong and what to do.</summary>
internal sealed class BadInputException(string message, Exception? cause = null) : Exception(message, cause);
