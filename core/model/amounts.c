/* Amounts in the user's units, for messages. */
#include "model/model.h"

#include <string.h>

void ails_set_unit(ails_builder *builder, const char *quantity, const char *unit, double size)
{
    if (!ails_builder_ok(builder))
        return;
    if (!(size > 0))
        ails_builder_fail(builder, "the size of the unit %s must be above 0", unit);
    shown_unit *added = builder_keep(builder, 1, sizeof *added);
    if (!added)
        return;
    *added = (shown_unit){builder_keep_name(builder, quantity), builder_keep_name(builder, unit),
                          size, builder->units};
    builder->units = added;
}

static ails_numeral format_clock(double minutes, bool moment)
{
    long long seconds = llround(60 * minutes), days = moment ? seconds / 86400 : 0;
    char fraction[8] = "", day[24] = "";
    if (seconds % 60)
        snprintf(fraction, sizeof fraction, ":%02d", (int)(seconds % 60));
    if (days)
        snprintf(day, sizeof day, " on day %d", (int)days + 1);
    ails_numeral shown;
    snprintf(shown.text, sizeof shown.text, "%0*d:%02d%s%.16s", moment ? 2 : 1,
             (int)(seconds / 3600 - 24 * days), (int)(seconds / 60 % 60), fraction,
             moment ? day : " h");
    return shown;
}

ails_numeral ails_format_amount(const ails_instance *instance, const char *quantity, double amount)
{
    bool moment = strcmp(quantity, "time") == 0;
    if (instance->clock && (moment || strcmp(quantity, "duration") == 0) && amount >= 0 &&
        amount < 1e9)
        return format_clock(amount, moment);
    const shown_unit *unit = model_of(instance)->units;
    while (unit && strcmp(unit->quantity, quantity) != 0)
        unit = unit->next;
    amount /= unit ? unit->size : 1;
    /* Ten digits show an excess, and hide the rounding of sums. */
    int decimals = (int)fmax(0, fmin(12, 9 - floor(log10(fabs(amount)))));
    ails_numeral shown = ails_format_decimals(amount, 0, decimals);
    size_t used = strlen(shown.text);
    if (unit && used + strlen(unit->name) + 1 < sizeof shown.text)
        snprintf(shown.text + used, sizeof shown.text - used, " %s", unit->name);
    return shown;
}
