const table = (pairs: string): ReadonlyMap<string, string> =>
    new Map(pairs.split(/;\s+/).map(pair => [pair.slice(0, pair.indexOf(' ')), pair.slice(pair.indexOf(' ') + 1)]));

export const BUILT_IN_TYPES = table(`v void; w wchar_t; b bool; c char; a signed char; h unsigned char; s short; t unsigned short; i int;
    j unsigned int; l long; m unsigned long; x long long; y unsigned long long; n __int128; o unsigned __int128; f float; d double;
    e long double; g __float128; z ...; Dh half; Di char32_t; Ds char16_t; Du char8_t; Da auto; Dc decltype(auto); Dn decltype(nullptr)`);

export const NUMBER_SUFFIXES = table('int ; unsigned_int u; long l; unsigned_long ul; long_long ll; unsigned_long_long ull');

export const OPERATORS = table(`nw  new; na  new[]; dl  delete; da  delete[]; aw  co_await; ps +; ng -; ad &; de *; co ~; pl +; mi -; ml *;
    dv /; rm %; an &; or |; eo ^; aS =; pL +=; mI -=; mL *=; dV /=; rM %=; aN &=; oR |=; eO ^=; ls <<; rs >>; lS <<=; rS >>=; eq ==; ne !=;
    lt <; gt >; le <=; ge >=; ss <=>; nt !; aa &&; oo ||; pp ++; mm --; cm ,; pm ->*; pt ->; cl (); ix []`);

export const STANDARD_NAMES = table(`Sa allocator; Sb basic_string; Ss basic_string<char, std::char_traits<char>, std::allocator<char> >;
    Si basic_istream<char, std::char_traits<char> >; So basic_ostream<char, std::char_traits<char> >;
    Sd basic_iostream<char, std::char_traits<char> >`);

/** Functions that the compiler makes for another function or a variable. */
export const HELPERS = table(`Th non-virtual thunk to; Tv virtual thunk to; Tc covariant return thunk to; TH TLS init function for;
    TW TLS wrapper function for; GTt transaction clone for`);
