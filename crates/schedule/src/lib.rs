//! Precedence schedules and gap-free timetables.
