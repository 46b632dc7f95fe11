stellis::strategy! { pub library one; band early = 1; spatial cell(int); }
stellis::strategy! { pub library two; spatial cell(int); }
stellis::strategy! { pub library three; band early = 3; }

mod elsewhere {
    stellis::strategy! { pub library one; }
}

stellis::strategy! { library clash; use one, two; }
stellis::strategy! { library namesakes; use one; use elsewhere::one; }
stellis::strategy! { library bands; use one, three; band next = early + 1; }
stellis::strategy! { library renamed; use one as uno; }
stellis::strategy! { library glob; use stellis::libs::*; }

mod inner {
    stellis::strategy! { library two; use super::two; }
}

// Only the library that has the mistake reports it.
stellis::strategy! { library broken; spatial blob(itn); }
stellis::strategy! { library user; use broken; spatial pair(p: int) = blob(p) ** blob(p); }

// These two are the compiler's own messages.
stellis::strategy! { library misspelt; use stellis::libs::comon; }
stellis::strategy! { library plain_module; use elsewhere; }

fn main() {}
