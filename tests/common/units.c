/* Units in headings and cells. */
#include "../../plugins/common/text/units.h"
#include "../support/tap.h"

#include <math.h>
#include <string.h>

/* A heading, and its stem and the two parts of its unit. */
static const char *const headings[][4] = {
    {"Demand (t)", "demand", "t", ""},
    {"service_time_in_minutes", "service_time", "min", ""},
    {"maxWeightKg", "max_weight", "kg", ""},
    {"Volume [m³]", "volume", "m3", ""},
    {"weight, lbs", "weight", "lb", ""},
    {"pallet capacity", "capacity", "pallets", ""},
    {"speed_km_h", "speed", "km", "h"},
    {"Speed (in mph)", "speed", "mi", "h"},
    {"cost per mile ($)", "cost", "usd", "mi"},
    {"cost (€/100km)", "cost", "eur", "100 km"},
    {"capacity (kg, incl. packaging)", "capacity", "kg", ""},
    {"capacity (max)", "capacity", "", ""},
    {"range (full battery)", "range", "", ""},
    {"load (bushels)", "load", "bushels", ""},
    {"demand_2_kg", "demand_2", "kg", ""},
    {"min stops", "min_stops", "", ""},
};

static double factor(const char *from, const char *to)
{
    measure one = read_measure(from), other = read_measure(to);
    return unit_factor(&one.of, &other.of);
}

int main(void)
{
    for (size_t i = 0; i < sizeof headings / sizeof *headings; i++) {
        heading read = read_heading(headings[i][0]);
        if (!tap_ok(strcmp(read.stem.text, headings[i][1]) == 0 &&
                        strcmp(read.unit.of.name, headings[i][2]) == 0 &&
                        strcmp(read.unit.per.name, headings[i][3]) == 0,
                    "the heading %s", headings[i][0]))
            tap_note("got %s in %s per %s", read.stem.text, read.unit.of.name, read.unit.per.name);
    }
    tap_near(factor("short tons", "lb"), 2000, 1e-9, "pounds in a short ton");
    tap_near(factor("cu ft", "in3"), 1728, 1e-9, "cubic inches in a cubic foot");
    tap_near(factor("miles", "yd"), 1760, 1e-9, "yards in a mile");
    tap_near(factor("1000 kg", "tonnes"), 1, 1e-12, "a power of ten counts");
    tap_near(factor("gallons", "gal"), 1, 0, "a vague unit equals itself");
    tap_near(factor("", "kg"), 1, 0, "no unit fits any");
    const char *const apart[][2] = {
        {"kg", "m3"}, {"tons", "lb"}, {"gal", "l"}, {"pallets", "boxes"}, {"EUR", "USD"}};
    for (size_t i = 0; i < sizeof apart / sizeof *apart; i++)
        tap_ok(isnan(factor(apart[i][0], apart[i][1])), "%s are no %s", apart[i][0], apart[i][1]);

    span number;
    measure stated;
    tap_ok(split_amount("€0,45/km", &number, &stated) && span_length(number) == 4 &&
               stated.of.kind == MONEY && stated.per.kind == LENGTH,
           "a cell has a unit around its number");
    tap_ok(!split_amount("5 Mill Lane", &number, &stated), "an address has none");
    return tap_done();
}
