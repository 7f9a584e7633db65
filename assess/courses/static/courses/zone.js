// A new course is most likely in its lecturer's own time zone.
const zone = document.getElementById("id_time_zone");
const local = Intl.DateTimeFormat().resolvedOptions().timeZone;
if ([...zone.options].some((option) => option.value === local)) zone.value = local;
