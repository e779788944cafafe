//! What differs by language: tags, direction, quotation marks and generated words.

/// For each language: its tag, its ISO 639-2 and 639-3 codes, and names that people write for it.
const ALIASES: &str = "af afr afrikaans;am amh amharic;ar ara arb arabic;as asm;az aze;be bel belarusian;\
    bg bul bulgarian;bn ben bengali;bo bod tib tibetan;ca cat catalan català;cs ces cze czech čeština;\
    cy cym wel welsh;da dan danish dansk;de deu ger german ngerman deutsch;dv div;dz dzo;\
    el ell gre greek ελληνικά;en eng english;en-GB british ukenglish;en-US american usenglish;\
    eo epo esperanto;es spa spanish español espanol;et est ekk estonian;eu eus baq basque;\
    fa fas per pes persian farsi;fi fin finnish suomi;fr fra fre french français francais;ga gle irish;\
    gl glg galician;gu guj gujarati;he heb iw hebrew;hi hin hindi;hr hrv croatian;hu hun hungarian magyar;\
    hy hye arm armenian;id ind in indonesian;is isl ice icelandic;it ita italian italiano;\
    ja jpn jp japanese 日本語;ka kat geo georgian;kk kaz;km khm khmer;kn kan kannada;ko kor korean 한국어;\
    la lat latin;lo lao;lt lit lithuanian;lv lav lvs latvian;mk mkd mac;ml mal malayalam;mn mon;\
    mr mar marathi;ms msa may zsm malay;mt mlt;my mya bur burmese;nb nob;ne nep npi nepali;\
    nl nld dut dutch nederlands;nn nno nynorsk;no nor norwegian norsk;or ori ory;pa pan punjabi;\
    pl pol polish polski;ps pus pashto;pt por portuguese português portugues;pt-BR brazilian;\
    ro ron rum romanian;ru rus russian русский;sa san sanskrit;sd snd;si sin sinhala;sk slk slo slovak;\
    sl slv slovene slovenian;sq sqi alb albanian;sr srp serbian;sv swe swedish svenska;sw swa swh swahili;\
    ta tam tamil;te tel telugu;th tha thai;tk tuk;tl tgl tagalog;tr tur turkish türkçe;ug uig;\
    uk ukr ukrainian українська;ur urd urdu;uz uzb;vi vie vietnamese;yi yid ji yiddish;\
    zh zho chi cmn chinese 中文;zu zul zulu";

/// A well-formed BCP 47 tag from a tag, a POSIX locale, a three-letter code or a language's name.
pub fn normalize(tag: &str) -> Option<String> {
    let tag = tag.split(['.', '@', ',', ';', '(']).next()?.trim().to_lowercase();
    if tag.contains(char::is_whitespace) {
        return None;
    }
    let mut subtags = tag.split(['-', '_']).filter(|subtag| !subtag.is_empty());
    let first = subtags.next()?;
    let known = ALIASES.split(';').find(|entry| entry.split(' ').skip(1).any(|alias| alias == first));
    let mut normal = match known {
        Some(entry) => entry.split(' ').next()?,
        // Longer language subtags are reserved, so they can only be names that are not in the table.
        None if matches!(first.len(), 2 | 3) && first.bytes().all(|b| b.is_ascii_lowercase()) => first,
        None if first == "x" && subtags.clone().next().is_some() => first,
        None => return None,
    }
    .to_owned();
    let mut in_extension = first == "x";
    for subtag in subtags {
        if subtag.len() > 8 || !subtag.bytes().all(|b| b.is_ascii_alphanumeric()) {
            break;
        }
        in_extension |= subtag.len() == 1;
        let capitals = match subtag.len() {
            2 if !in_extension => 2,
            4 if !in_extension => 1,
            _ => 0,
        };
        normal.push('-');
        normal.push_str(&subtag[..capitals].to_ascii_uppercase());
        normal.push_str(&subtag[capitals..]);
    }
    // An extension's letter means nothing without a subtag after it.
    while let Some((rest, _)) = normal.rsplit_once('-').filter(|(_, last)| last.len() == 1 && first != "x") {
        normal.truncate(rest.len());
    }
    (normal != "x").then_some(normal)
}

fn primary(lang: &str) -> &str {
    lang.split(['-', '_']).next().unwrap_or(lang)
}

fn listed(list: &str, subtag: &str) -> bool {
    list.split(' ').any(|entry| entry.eq_ignore_ascii_case(subtag))
}

fn has_subtag(lang: &str, list: &str) -> bool {
    lang.split(['-', '_']).skip(1).any(|subtag| listed(list, subtag))
}

/// Whether the tag's script is one of `scripts` or, if it names none, its language one of `languages`.
fn written_in(lang: &str, scripts: &str, languages: &str) -> bool {
    let is_script = |subtag: &&str| subtag.len() == 4 && subtag.bytes().all(|b| b.is_ascii_alphabetic());
    match lang.split(['-', '_']).nth(1).filter(is_script) {
        Some(script) => listed(scripts, script),
        None => listed(languages, primary(lang)),
    }
}

const IN_ARABIC_SCRIPT: &str =
    "ar arb arz ary apc acm fa pes prs ur ps pbu sd ug ckb ks pnb skr bal lrc mzn azb glk";

/// Whether the language is written from right to left.
pub fn is_rtl(lang: &str) -> bool {
    written_in(lang, "arab aran", IN_ARABIC_SCRIPT)
        || written_in(
            lang,
            "hebr syrc thaa nkoo adlm mand samr rohg",
            "he iw yi ji ydd dv syr aii arc nqo rhg",
        )
}

/// The least line height for a language, in thousandths of the font size. `tall` is the style's for tall scripts.
pub fn least_leading(lang: &str, tall: f64) -> i64 {
    let factor = match lang {
        _ if written_in(lang, "aran", "ur") => 1350.0,
        _ if written_in(lang, "khmr mymr tibt java bali lana gran", "km my shn mnw bo dz") => 1200.0,
        _ if is_tall(lang) => 1000.0,
        _ => 0.0,
    };
    ((tall * factor) as i64).min(10_000)
}

/// Whether the language's script needs more leading than Latin.
fn is_tall(lang: &str) -> bool {
    written_in(lang, "arab aran", IN_ARABIC_SCRIPT)
        || written_in(
            lang,
            "deva beng guru gujr orya taml telu knda mlym sinh thai laoo khmr mymr tibt thaa syrc java \
             bali lana tavt cakm gran hans hant hani jpan kore hang hira kana yiii",
            "hi mr ne sa mai bho mag awa kok new bn as pa gu or ta te kn ml si th lo km my shn mnw bo dz \
             dv syr aii ccp zh cmn yue wuu nan hak gan hsn cjy lzh ja ko ii",
        )
}

/// The quotation marks of a language: opening, closing, inner opening and inner closing.
pub fn quotes(lang: &str) -> [&'static str; 4] {
    match primary(lang).to_ascii_lowercase().as_str() {
        "de" | "fr" | "it" if has_subtag(lang, "ch li") => ["«", "»", "‹", "›"],
        "pt" if !has_subtag(lang, "pt ao mz") => ["“", "”", "‘", "’"],
        "zh" if has_subtag(lang, "hant tw hk mo") && !has_subtag(lang, "hans") => ["「", "」", "『", "』"],
        "ja" | "yue" => ["「", "」", "『", "』"],
        "de" | "cs" | "sk" | "sl" | "is" | "lt" | "et" | "bg" | "mk" | "ka" | "hr" | "sr" => {
            ["„", "“", "‚", "‘"]
        }
        "fr" => ["«\u{a0}", "\u{a0}»", "“", "”"],
        "es" | "it" | "pt" | "ca" | "gl" | "eu" | "el" | "sq" | "hy" => ["«", "»", "“", "”"],
        "ru" | "uk" | "be" | "kk" => ["«", "»", "„", "“"],
        "pl" | "ro" => ["„", "”", "«", "»"],
        "hu" => ["„", "”", "»", "«"],
        "sv" | "fi" | "he" => ["”", "”", "’", "’"],
        "da" => ["»", "«", "›", "‹"],
        "no" | "nb" | "nn" => ["«", "»", "‘", "’"],
        "ar" | "fa" | "ur" | "ps" | "am" => ["«", "»", "‹", "›"],
        _ => ["“", "”", "‘", "’"],
    }
}

const KEYS: &str = "contents|figure|table|equation|section|chapter|abstract|theorem|lemma|proposition|\
    corollary|definition|example|remark|proof|note|tip|important|warning|caution|done|to-do|appendix|listing";

/// The words of each language, in the order of [`KEYS`]. English is first.
#[rustfmt::skip]
const WORDS: [(&str, &str); 28] = [
    ("en", "Contents|Figure|Table|Equation|Section|Chapter|Abstract|Theorem|Lemma|Proposition|Corollary|Definition|Example|Remark|Proof|Note|Tip|Important|Warning|Caution|Done|To do|Appendix|Listing"),
    ("ar", "المحتويات|شكل|جدول|معادلة|قسم|الفصل|ملخص|مبرهنة|تمهيدية|قضية|نتيجة|تعريف|مثال|ملاحظة|برهان|ملاحظة|نصيحة|مهم|تحذير|تنبيه|منجز|غير منجز|ملحق|شفرة"),
    ("cs", "Obsah|Obrázek|Tabulka|Rovnice|Oddíl|Kapitola|Abstrakt|Věta|Lemma|Tvrzení|Důsledek|Definice|Příklad|Poznámka|Důkaz|Poznámka|Tip|Důležité|Varování|Pozor|Hotovo|Nesplněno|Příloha|Výpis"),
    ("da", "Indhold|Figur|Tabel|Ligning|Afsnit|Kapitel|Resumé|Sætning|Lemma|Proposition|Korollar|Definition|Eksempel|Bemærkning|Bevis|Bemærk|Tip|Vigtigt|Advarsel|Forsigtig|Udført|Ikke udført|Bilag|Kodeeksempel"),
    ("de", "Inhaltsverzeichnis|Abbildung|Tabelle|Gleichung|Abschnitt|Kapitel|Zusammenfassung|Satz|Lemma|Proposition|Korollar|Definition|Beispiel|Bemerkung|Beweis|Hinweis|Tipp|Wichtig|Warnung|Vorsicht|Erledigt|Offen|Anhang|Listing"),
    ("el", "Περιεχόμενα|Σχήμα|Πίνακας|Εξίσωση|Ενότητα|Κεφάλαιο|Περίληψη|Θεώρημα|Λήμμα|Πρόταση|Πόρισμα|Ορισμός|Παράδειγμα|Παρατήρηση|Απόδειξη|Σημείωση|Συμβουλή|Σημαντικό|Προειδοποίηση|Προσοχή|Ολοκληρώθηκε|Εκκρεμεί|Παράρτημα|Κώδικας"),
    ("es", "Índice|Figura|Tabla|Ecuación|Sección|Capítulo|Resumen|Teorema|Lema|Proposición|Corolario|Definición|Ejemplo|Observación|Demostración|Nota|Consejo|Importante|Advertencia|Precaución|Hecho|Pendiente|Apéndice|Listado"),
    ("fa", "فهرست مطالب|شکل|جدول|معادله|بخش|فصل|چکیده|قضیه|لم|گزاره|نتیجه|تعریف|مثال|تذکر|اثبات|یادداشت|نکته|مهم|هشدار|احتیاط|انجام شده|انجام نشده|پیوست|کد"),
    ("fi", "Sisällys|Kuva|Taulukko|Yhtälö|Osio|Luku|Tiivistelmä|Lause|Lemma|Propositio|Seuraus|Määritelmä|Esimerkki|Huomautus|Todistus|Huomaa|Vinkki|Tärkeää|Varoitus|Varo|Tehty|Tekemättä|Liite|Listaus"),
    ("fr", "Table des matières|Figure|Tableau|Équation|Section|Chapitre|Résumé|Théorème|Lemme|Proposition|Corollaire|Définition|Exemple|Remarque|Démonstration|Note|Astuce|Important|Avertissement|Attention|Fait|À faire|Annexe|Listing"),
    ("he", "תוכן העניינים|איור|טבלה|משוואה|סעיף|פרק|תקציר|משפט|למה|טענה|מסקנה|הגדרה|דוגמה|הערה|הוכחה|הערה|עצה|חשוב|אזהרה|זהירות|בוצע|לביצוע|נספח|קוד"),
    ("hi", "विषय-सूची|चित्र|तालिका|समीकरण|अनुभाग|अध्याय|सारांश|प्रमेय|प्रमेयिका|प्रतिज्ञप्ति|उपप्रमेय|परिभाषा|उदाहरण|टिप्पणी|उपपत्ति|नोट|सुझाव|महत्वपूर्ण|चेतावनी|सावधान|पूर्ण|शेष|परिशिष्ट|कोड"),
    ("hu", "Tartalomjegyzék|Ábra|Táblázat|Egyenlet|Szakasz|Fejezet|Kivonat|Tétel|Lemma|Állítás|Következmény|Definíció|Példa|Megjegyzés|Bizonyítás|Megjegyzés|Tipp|Fontos|Figyelmeztetés|Vigyázat|Kész|Teendő|Függelék|Kódrészlet"),
    ("id", "Daftar Isi|Gambar|Tabel|Persamaan|Bagian|Bab|Abstrak|Teorema|Lema|Proposisi|Akibat|Definisi|Contoh|Keterangan|Bukti|Catatan|Kiat|Penting|Peringatan|Perhatian|Selesai|Belum selesai|Lampiran|Kode"),
    ("it", "Indice|Figura|Tabella|Equazione|Sezione|Capitolo|Sommario|Teorema|Lemma|Proposizione|Corollario|Definizione|Esempio|Osservazione|Dimostrazione|Nota|Suggerimento|Importante|Avvertenza|Attenzione|Fatto|Da fare|Appendice|Listato"),
    ("ja", "目次|図|表|式|節|章|概要|定理|補題|命題|系|定義|例|注意|証明|注記|ヒント|重要|警告|注意|完了|未完了|付録|リスト"),
    ("ko", "차례|그림|표|식|절|장|초록|정리|보조정리|명제|따름정리|정의|예|비고|증명|참고|팁|중요|경고|주의|완료|할 일|부록|코드"),
    ("nb no nn", "Innhold|Figur|Tabell|Ligning|Avsnitt|Kapittel|Sammendrag|Teorem|Lemma|Proposisjon|Korollar|Definisjon|Eksempel|Bemerkning|Bevis|Merk|Tips|Viktig|Advarsel|Forsiktig|Utført|Ikke utført|Vedlegg|Kodeeksempel"),
    ("nl", "Inhoudsopgave|Figuur|Tabel|Vergelijking|Paragraaf|Hoofdstuk|Samenvatting|Stelling|Lemma|Propositie|Gevolg|Definitie|Voorbeeld|Opmerking|Bewijs|Opmerking|Tip|Belangrijk|Waarschuwing|Let op|Gedaan|Te doen|Bijlage|Listing"),
    ("pl", "Spis treści|Rysunek|Tabela|Równanie|Sekcja|Rozdział|Streszczenie|Twierdzenie|Lemat|Stwierdzenie|Wniosek|Definicja|Przykład|Uwaga|Dowód|Uwaga|Wskazówka|Ważne|Ostrzeżenie|Przestroga|Zrobione|Do zrobienia|Dodatek|Listing"),
    ("pt", "Sumário|Figura|Tabela|Equação|Seção|Capítulo|Resumo|Teorema|Lema|Proposição|Corolário|Definição|Exemplo|Observação|Demonstração|Nota|Dica|Importante|Aviso|Cuidado|Feito|A fazer|Apêndice|Listagem"),
    ("ro", "Cuprins|Figura|Tabelul|Ecuația|Secțiunea|Capitolul|Rezumat|Teorema|Lema|Propoziția|Corolarul|Definiția|Exemplul|Observația|Demonstrație|Notă|Sfat|Important|Avertisment|Atenție|Făcut|De făcut|Anexa|Listarea"),
    ("ru", "Содержание|Рисунок|Таблица|Уравнение|Раздел|Глава|Аннотация|Теорема|Лемма|Предложение|Следствие|Определение|Пример|Замечание|Доказательство|Примечание|Совет|Важно|Предупреждение|Осторожно|Выполнено|Не выполнено|Приложение|Листинг"),
    ("sv", "Innehåll|Figur|Tabell|Ekvation|Avsnitt|Kapitel|Sammanfattning|Sats|Lemma|Proposition|Följdsats|Definition|Exempel|Anmärkning|Bevis|Obs|Tips|Viktigt|Varning|Var försiktig|Klart|Att göra|Bilaga|Kodexempel"),
    ("tr", "İçindekiler|Şekil|Tablo|Denklem|Kısım|Bölüm|Özet|Teorem|Önsav|Önerme|Sonuç|Tanım|Örnek|Açıklama|Kanıt|Not|İpucu|Önemli|Uyarı|Dikkat|Yapıldı|Yapılacak|Ek|Kod"),
    ("uk", "Зміст|Рисунок|Таблиця|Рівняння|Підрозділ|Розділ|Анотація|Теорема|Лема|Твердження|Наслідок|Означення|Приклад|Зауваження|Доведення|Примітка|Порада|Важливо|Попередження|Обережно|Виконано|Не виконано|Додаток|Лістинг"),
    ("vi", "Mục lục|Hình|Bảng|Phương trình|Mục|Chương|Tóm tắt|Định lý|Bổ đề|Mệnh đề|Hệ quả|Định nghĩa|Ví dụ|Nhận xét|Chứng minh|Ghi chú|Mẹo|Quan trọng|Cảnh báo|Thận trọng|Đã xong|Cần làm|Phụ lục|Đoạn mã"),
    ("zh cmn", "目录|图|表|公式|节|章|摘要|定理|引理|命题|推论|定义|例|注|证明|注释|提示|重要|警告|注意|已完成|待办|附录|代码"),
];

const TRADITIONAL_CHINESE: &str = "目錄|圖|表|公式|節|章|摘要|定理|引理|命題|推論|定義|例|註|證明|註釋|提示|重要|警告|注意|已完成|待辦|附錄|程式碼";

/// A generated word such as `figure` in a language, or else in English. `None` if there is no such key.
pub fn word(lang: &str, key: &str) -> Option<&'static str> {
    let index = KEYS.split('|').position(|known| known == key)?;
    let words = match WORDS.iter().find(|(tags, _)| listed(tags, primary(lang))) {
        Some((tags, _)) if listed(tags, "zh") && quotes(lang)[0] == "「" => TRADITIONAL_CHINESE,
        Some((_, words)) => words,
        None => WORDS[0].1,
    };
    words.split('|').nth(index)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tags_are_normalized() {
        for (written, tag) in [
            ("en_US.UTF-8", "en-US"),
            ("EN-us", "en-US"),
            (" English ", "en"),
            ("deu", "de"),
            ("de_DE@euro", "de-DE"),
            ("de-1996", "de-1996"),
            ("ZH_hant_tw", "zh-Hant-TW"),
            ("en-x-ab", "en-x-ab"),
            ("en-u", "en"),
            ("el-monotonic", "el"),
        ] {
            assert_eq!(normalize(written).as_deref(), Some(tag), "{written}");
        }
        for written in ["", "C", "123", "x", "gibberish", "é", "not a tag", "in English"] {
            assert_eq!(normalize(written), None, "{written}");
        }
    }

    #[test]
    fn a_script_subtag_outranks_the_language() {
        assert!(is_rtl("ar-EG") && is_rtl("he") && is_rtl("pa-Arab") && !is_rtl("ug-Latn") && !is_rtl("en"));
        assert!(is_tall("th") && is_tall("sr-Deva") && !is_tall("hi-Latn") && !is_tall("de-1996"));
    }

    #[test]
    fn every_language_has_every_word() {
        for words in WORDS.iter().map(|(_, words)| *words).chain([TRADITIONAL_CHINESE]) {
            assert_eq!(words.split('|').count(), KEYS.split('|').count(), "{words}");
        }
        assert_eq!(word("de-AT", "figure"), Some("Abbildung"));
        assert_eq!(word("zh-TW", "figure"), Some("圖"));
        assert_eq!(word("tlh", "to-do"), Some("To do"));
        assert_eq!(word("en", "colophon"), None);
    }
}
