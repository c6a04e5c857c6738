// Messages hold numbers, and must read the same in every locale.
global using static System.FormattableString;
