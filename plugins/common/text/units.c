#include "units.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct known_unit {
    dimension kind;
    double size;
    const char *spellings; /* messages use the first */
} known_unit;

static const known_unit known_units[] = {
    {MASS, 1e-3, "g|gr|gram|grams|grammes"},
    {MASS, 1, "kg|kgs|kilo|kilos|kilogram|kilograms|kilogrammes"},
    {MASS, 1000, "t|mt|tonnage|tonne|tonnes|tonnen|metric_ton|metric_tons|metric_tonnes"},
    {MASS, 1000, "tons|ton"},
    {MASS, 0.028349523125, "oz|ounces"},
    {MASS, 0.45359237, "lb|lbs|pound|pounds"},
    {MASS, 907.18474, "short_tons|short_ton|us_ton|us_tons"},
    {MASS, 1016.0469088, "long_tons|long_ton|imperial_ton|imperial_tons|uk_tons"},
    {VOLUME, 1e-3, "ml|cm3|cc|millilitres|milliliters"},
    {VOLUME, 1, "l|lt|ltr|ltrs|litre|litres|liter|liters|dm3"},
    {VOLUME, 100, "hl|hectolitres|hectoliters"},
    {VOLUME, 1000, "m3|cbm|cu_m|kl|cubic_m|cubic_metre|cubic_metres|cubic_meter|cubic_meters"},
    {VOLUME, 0.016387064, "in3|cu_in|cubic_inches"},
    {VOLUME, 28.316846592, "ft3|cu_ft|cf|cft|cbf|cubic_ft|cubic_foot|cubic_feet"},
    {VOLUME, 764.554857984, "yd3|cu_yd|cubic_yard|cubic_yards"},
    {VOLUME, 3.785411784, "us_gal|us_gallon|us_gallons|gal_us|gallons_us"},
    {VOLUME, 4.54609, "imp_gal|uk_gal|uk_gallons|imperial_gallons|gal_uk|gallons_uk"},
    {VOLUME, 0, "gal|gals|gallon|gallons"},
    {LENGTH, 0.01, "cm"},
    {LENGTH, 1, "m|metre|metres|meter|meters"},
    {LENGTH, 1000, "km|kms|kilometre|kilometres|kilometer|kilometers"},
    {LENGTH, 0.3048, "ft|foot|feet"},
    {LENGTH, 0.9144, "yd|yds|yards"},
    {LENGTH, 1609.344, "mi|mile|miles"},
    {LENGTH, 1852, "nmi|nm|nautical_mile|nautical_miles"},
    {TIME, 1 / 60e3, "ms|millis|milliseconds"},
    {TIME, 1 / 60.0, "s|sec|secs|second|seconds|sek|sekunden"},
    {TIME, 1, "min|mins|minute|minutes|minuten|minutos"},
    {TIME, 60, "h|hr|hrs|hour|hours|std|stunden|heures|horas"},
    {TIME, 1440, "days|day|d"},
    {CLOCK_DIGITS, 1, "hhmm|hmm|hhmmss|24h"},
    {CLOCK_DIGITS, 1 / 60.0, "mmss"},
    {MONEY, 1, "eur|euro|euros"},
    {MONEY, 1, "usd|dollar|dollars"},
    {MONEY, 1, "gbp"},
    {MONEY, 1, "chf"},
    {MONEY, 0.01, "cents|cent|ct|pence"},
    {ENERGY, 1, "kwh|k_wh|kilowatt_hours"},
    {ENERGY, 1e-3, "wh|watt_hours"},
    {POWER, 1, "kw|k_w|kilowatt|kilowatts"},
    {POWER, 1e-3, "watts|watt|w"},
    {COUNTED, 0, "pallets|pallet|plt|plts|pal|euro_pallets|pallet_spaces|pallet_places|skids"},
    {COUNTED, 0, "boxes|box|cartons|carton|cases|case"},
    {COUNTED, 0, "crates|crate|totes|tote"},
    {COUNTED, 0, "parcels|parcel|packages|package"},
    {COUNTED, 0, "cages|cage|roll_cages"},
    {COUNTED, 0, "pieces|piece|pcs|items|item"},
    {COUNTED, 0, "seats|passengers|people|persons|pax"},
    {COUNTED, 0, "ldm|loading_metres|loading_meters"},
    {0},
};

static const known_unit occasions[] = {
    {EACH_ROUTE, 0, "route|day|trip|tour|run|shift|vehicle|truck|van"},
    {EACH_STOP, 0, "stop|order|customer|delivery|drop|visit"},
    {0},
};

static const char *const ratios[][2] = {{"kmh|kph|kmph|kmhr", "km_per_h"},
                                        {"mph", "mi_per_h"},
                                        {"mps", "m_per_s"},
                                        {"knots|kn|kt", "nmi_per_h"}};

static const char *const signs[][2] = {{"/", " per "}, {"³", "3"},     {"^", ""},
                                       {"€", " eur "}, {"$", " usd "}, {"£", " gbp "}};

/* Units in other alphabets, which have no plain name. */
static const char *const foreign[][2] = {{"кг|公斤|千克", "kg"}, {"т|吨|噸", "t"},
                                         {"л|升", "l"},          {"км|公里", "km"},
                                         {"мин|分钟|分", "min"}, {"ч|小时", "h"}};

/* Words in brackets that say nothing of the unit. */
static const char remarks[] = "in|x|max|maximum|total|net|gross|approx|est|estimated|avg|average|"
                              "optional|required|each|unit|units|distance|local|time|decimal";

/* A plain name with the signs spelt out, and with the words of "maxWeightKg" and "100km" parted. */
static plain_name spell_out(span text)
{
    char spelt[4 * NAME_ROOM];
    char *out = spelt;
    for (const char *at = text.begin; at < text.end && out + 8 < spelt + sizeof spelt;) {
        size_t sign = 0, count = sizeof signs / sizeof *signs;
        while (sign < count && strncmp(at, signs[sign][0], strlen(signs[sign][0])) != 0)
            sign++;
        if (sign < count) {
            out = stpcpy(out, signs[sign][1]);
            at += strlen(signs[sign][0]);
            continue;
        }
        bool hump = at > text.begin && at[-1] >= 'a' && at[-1] <= 'z' && *at >= 'A' && *at <= 'Z';
        if (hump || (at > text.begin && is_digit(at[-1]) && is_letter(*at)))
            *out++ = ' ';
        *out++ = *at++;
    }
    return to_plain_name((span){spelt, out});
}

static const char *next_word_of(const char *name)
{
    name += strcspn(name, "_");
    return name + (*name != '\0');
}

static plain_name first_word_of(const char *name)
{
    return to_plain_name((span){name, name + strcspn(name, "_")});
}

bool has_word(const char *list, const char *name)
{
    for (; *name; name = next_word_of(name))
        if (is_listed(list, first_word_of(name).text))
            return true;
    return false;
}

static bool look_up(const known_unit *table, const char *name, unit *found)
{
    for (; table->spellings; table++)
        if (is_listed(table->spellings, name)) {
            *found = (unit){table->kind, table->size};
            memcpy(found->name, table->spellings, strcspn(table->spellings, "|"));
            for (char *gap = found->name; (gap = strchr(gap, '_'));)
                *gap = ' ';
            return true;
        }
    return false;
}

/* All of `words` as one unit, perhaps after a power of ten, as in "100 km". */
static bool exact_unit(span words, bool divisor, unit *found)
{
    plain_name name = to_plain_name(words);
    if ((divisor && look_up(occasions, name.text, found)) || look_up(known_units, name.text, found))
        return true;
    const char *digits = name.text + (*name.text == 'x');
    int zeros = *digits == '1' ? (int)strspn(digits + 1, "0") : 0;
    unit single;
    if (zeros < 1 || zeros > 6 || digits[zeros + 1] != '_' ||
        !look_up(known_units, digits + zeros + 2, &single))
        return false;
    *found = (unit){single.kind, single.size * pow(10, zeros)};
    snprintf(found->name, sizeof found->name, "%.*s %.20s", zeros + 1, digits, single.name);
    return true;
}

/* A unit among other words. */
static bool loose_unit(span words, bool divisor, unit *found)
{
    if (exact_unit(words, divisor, found))
        return true;
    plain_name given = to_plain_name(words);
    char kept[NAME_ROOM + 1] = "";
    char *end = kept;
    bool any_known = false;
    for (const char *word = given.text; *word; word = next_word_of(word))
        if (!is_listed(remarks, first_word_of(word).text)) {
            end = stpcpy(stpcpy(end, end > kept ? "_" : ""), first_word_of(word).text);
            any_known |= look_up(known_units, first_word_of(word).text, found);
        }
    for (; end > kept; end--)
        if ((!*end || *end == '_') && exact_unit((span){kept, end}, divisor, found))
            return true;
    *found = (unit){0};
    if (*kept && !is_listed("empty|full|loaded", kept) &&
        (divisor || any_known || !strchr(kept, '_'))) {
        found->kind = UNKNOWN_UNIT;
        memcpy(found->name, kept, strlen(kept));
    }
    return true;
}

typedef bool unit_reader(span words, bool divisor, unit *found);

static bool read_ratio(const char *name, unit_reader *read, measure *found)
{
    *found = (measure){0};
    for (size_t i = 0; i < sizeof ratios / sizeof *ratios; i++)
        if (is_listed(ratios[i][0], name))
            name = ratios[i][1];
    const char *per = name;
    while (*per && strcmp(first_word_of(per).text, "per") != 0)
        per = next_word_of(per);
    if (!*per)
        return read(whole_span(name), false, &found->of);
    return (per == name || read((span){name, per}, false, &found->of)) &&
           read(whole_span(next_word_of(per)), true, &found->per);
}

measure read_measure(const char *text)
{
    measure found;
    plain_name name = spell_out(whole_span(text));
    text += strspn(text, "([ ");
    if (!*name.text && *text && !strchr(")]", *text)) {
        found = (measure){.of.kind = UNKNOWN_UNIT};
        size_t length = strcspn(text, ")]");
        snprintf(found.of.name, sizeof found.of.name, "%.*s", length < NAME_ROOM ? (int)length : 0,
                 text);
        for (size_t i = 0; i < sizeof foreign / sizeof *foreign; i++)
            if (is_listed(foreign[i][0], found.of.name))
                look_up(known_units, foreign[i][1], &found.of);
        return found;
    }
    read_ratio(strncmp(name.text, "in_", 3) == 0 ? name.text + 3 : name.text, loose_unit, &found);
    return found;
}

/* A ton is a tonne beside metric units; beside pounds it may be short or long. */
static bool is_vague(const unit *one, const unit *other)
{
    return strcmp(one->name, "tons") == 0 && !is_listed("g|kg|t", other->name);
}

double unit_factor(const unit *from, const unit *to)
{
    if (from->kind == NO_UNIT || to->kind == NO_UNIT || strcmp(from->name, to->name) == 0)
        return 1;
    bool currencies = from->kind == MONEY && from->size == to->size;
    if (from->kind != to->kind || from->size == 0 || to->size == 0 || currencies ||
        is_vague(from, to) || is_vague(to, from))
        return NAN;
    return from->size / to->size;
}

/* Takes a unit off the end of a name, as of "service_time_in_minutes", or else off its front. */
static bool take_unit(plain_name *name, measure *found)
{
    char *last = strrchr(name->text, '_');
    if (last && strstr(name->text, "_per_") && is_listed("empty|full|loaded|late", last + 1))
        *last = '\0';
    for (const char *word = name->text; *word; word = next_word_of(word))
        if (read_ratio(word, exact_unit, found)) {
            bool in = word - name->text > 4 && strncmp(word - 4, "_in_", 4) == 0;
            *name = to_plain_name((span){name->text, in ? word - 4 : word});
            return true;
        }
    plain_name first = first_word_of(name->text);
    /* In front, "min" is a minimum and "day" a period. */
    if (strlen(first.text) > 1 && !is_listed("min|day", first.text) &&
        read_ratio(first.text, exact_unit, found)) {
        *name = to_plain_name(whole_span(next_word_of(name->text)));
        return true;
    }
    *found = (measure){0};
    return false;
}

heading read_heading(const char *text)
{
    span bare = {text, text + strcspn(text, "([")};
    heading read = {to_plain_name(whole_span(text)), to_plain_name(bare), spell_out(bare)};
    measure bracket = read_measure(bare.end);
    bool worded = take_unit(&read.stem, &read.unit);
    /* "Demand/t" is how physicists write a unit. */
    if (strchr(text, '/') && read.unit.of.kind == NO_UNIT &&
        (read.unit.per.kind == MASS || read.unit.per.kind == VOLUME))
        read.unit = (measure){read.unit.per};
    /* Each may give a part, as in "cost per km (EUR)". */
    bool remark = worded && bracket.of.kind == UNKNOWN_UNIT && read.unit.of.kind != NO_UNIT;
    if (bracket.of.kind != NO_UNIT && !remark)
        read.unit.of = bracket.of;
    if (bracket.per.kind != NO_UNIT)
        read.unit.per = bracket.per;
    read.bracketed = is_stated(&bracket);
    return read;
}

bool split_amount(const char *cell, span *number, measure *stated)
{
    size_t sign = strcspn(cell, "-+.0123456789");
    number->begin = cell + sign;
    number->end = number->begin + strspn(number->begin, "-+.,0123456789");
    char rest[NAME_ROOM];
    if (!span_length(*number) || strlen(cell) >= sizeof rest - 1)
        return false;
    snprintf(rest, sizeof rest, "%.*s %s", (int)sign, cell, number->end);
    return read_ratio(spell_out(whole_span(rest)).text, exact_unit, stated) &&
           (sign == 0 || stated->of.kind == MONEY);
}

const char *spell_measure(const measure *given, char text[3 * NAME_ROOM])
{
    snprintf(text, 3 * (size_t)NAME_ROOM, "%s%s%s", given->of.name,
             !given->per.kind ? ""
             : given->of.kind ? "/"
                              : "per ",
             given->per.name);
    return is_stated(given) ? text : NULL;
}

measure unit_named_in(const char *text, bool of_times)
{
    heading name = read_heading(text);
    measure found = name.unit;
    bool known = found.per.kind == NO_UNIT && (found.of.kind == LENGTH || found.of.kind == TIME ||
                                               found.of.kind == CLOCK_DIGITS);
    const char *in = strstr(name.whole.text, "_in_");
    if (!known && in)
        found = read_measure(in + 1);
    if (of_times && strcmp(found.of.name, "m") == 0)
        return read_measure("min");
    bool usable = found.of.kind == LENGTH || found.of.kind == TIME || found.of.kind == CLOCK_DIGITS;
    return usable && found.per.kind == NO_UNIT ? found : (measure){0};
}

/* So that 1.1 t is 1100 kg to the last bit, and a full vehicle is not overloaded. */
static double round_to_15_digits(double value)
{
    double scale = pow(10, 14 - floor(log10(fabs(value))));
    return scale >= 1 && scale <= 1e22 ? round(value * scale) / scale : value;
}

bool convert_amount(const measure *from, const measure *to, double *amount)
{
    double of = unit_factor(&from->of, &to->of), per = unit_factor(&from->per, &to->per);
    if (of != per)
        *amount = round_to_15_digits(*amount * of / per);
    return !isnan(of) && !isnan(per);
}
