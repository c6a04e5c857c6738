using System.Text;

namespace Ictus;

/// <summary>
/// macOS keeps a letter and its accent as two characters, and other systems as one. <see cref="string.Normalize()"/>
/// would join them, but does nothing without ICU. This joins those of Europe's languages in the same way everywhere.
/// </summary>
internal static class Accents
{
    public static string Join(string text)
    {
        if (!text.AsSpan().ContainsAnyInRange('\u0300', '\u0328'))
        {
            return text;
        }

        var joined = new StringBuilder(text.Length);
        foreach (char next in text)
        {
            string pairs = PairsOf(next);
            int place = joined.Length > 0 ? pairs.IndexOf(joined[^1], StringComparison.Ordinal) : -1;
            bool followsPlainLetter = place >= 0 && place % 2 == 0;
            if (followsPlainLetter)
            {
                joined[^1] = pairs[place + 1];
            }
            else
            {
                joined.Append(next);
            }
        }

        return joined.ToString();
    }

    // Each plain letter, followed by the same with this accent.
    private static string PairsOf(char accent) =>
        accent switch
        {
            '\u0300' => "AÀEÈIÌOÒUÙaàeèiìoòuù",
            '\u0301' => "AÁEÉIÍOÓUÚYÝaáeéiíoóuúyýCĆcćLĹlĺNŃnńRŔrŕSŚsśZŹzź",
            '\u0302' => "AÂEÊIÎOÔUÛaâeêiîoôuûCĈcĉGĜgĝHĤhĥJĴjĵSŜsŝWŴwŵYŶyŷ",
            '\u0303' => "AÃNÑOÕaãnñoõIĨiĩUŨuũ",
            '\u0304' => "AĀaāEĒeēIĪiīOŌoōUŪuū",
            '\u0306' => "AĂaăEĔeĕGĞgğIĬiĭOŎoŏUŬuŭИЙий",
            '\u0307' => "CĊcċEĖeėGĠgġIİZŻzż",
            '\u0308' => "AÄEËIÏOÖUÜaäeëiïoöuüyÿYŸЕЁеёІЇії",
            '\u030a' => "AÅaåUŮuů",
            '\u030b' => "OŐoőUŰuű",
            '\u030c' => "CČcčDĎdďEĚeěLĽlľNŇnňRŘrřSŠsšTŤtťZŽzž",
            '\u0326' => "SȘsșTȚtț",
            '\u0327' => "CÇcçGĢgģKĶkķLĻlļNŅnņRŖrŗSŞsşTŢtţ",
            '\u0328' => "AĄaąEĘeęIĮiįUŲuų",
            _ => "",
        };
}
