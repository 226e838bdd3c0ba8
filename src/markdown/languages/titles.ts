import type { Conversion } from "../conversion.js";
import { byLanguage, inLanguageOf } from "./language-of.js";

const KINDS = `note tip important warning caution danger info example question quote abstract summary success failure
  error bug hint attention`.split(/\s+/);

/** The title of each kind, in that order. The translations are model-made. */
const TITLES = byLanguage({
  ar: "ملاحظة,نصيحة,مهم,تحذير,تنبيه,خطر,معلومات,مثال,سؤال,اقتباس,نبذة,ملخص,نجاح,فشل,خطأ,خلل,تلميح,انتباه",
  cs: "Poznámka,Tip,Důležité,Varování,Upozornění,Nebezpečí,Informace,Příklad,Otázka,Citace,Abstrakt,Shrnutí,Úspěch,Selhání,Chyba,Chyba,Nápověda,Pozor",
  da: "Bemærk,Tip,Vigtigt,Advarsel,Forsigtig,Fare,Info,Eksempel,Spørgsmål,Citat,Resumé,Opsummering,Succes,Mislykket,Fejl,Fejl,Vink,Vær opmærksom",
  de: "Hinweis,Tipp,Wichtig,Warnung,Vorsicht,Gefahr,Info,Beispiel,Frage,Zitat,Kurzfassung,Zusammenfassung,Erfolg,Fehlschlag,Fehler,Fehler,Tipp,Achtung",
  el: "Σημείωση,Συμβουλή,Σημαντικό,Προειδοποίηση,Προσοχή,Κίνδυνος,Πληροφορίες,Παράδειγμα,Ερώτηση,Παράθεση,Περίληψη,Σύνοψη,Επιτυχία,Αποτυχία,Σφάλμα,Σφάλμα,Υπόδειξη,Προσοχή",
  es: "Nota,Consejo,Importante,Advertencia,Precaución,Peligro,Información,Ejemplo,Pregunta,Cita,Resumen,Resumen,Éxito,Fallo,Error,Error,Pista,Atención",
  fi: "Huomautus,Vinkki,Tärkeää,Varoitus,Varo,Vaara,Tietoa,Esimerkki,Kysymys,Lainaus,Tiivistelmä,Yhteenveto,Onnistui,Epäonnistui,Virhe,Vika,Vihje,Huomio",
  fr: "Remarque,Astuce,Important,Avertissement,Prudence,Danger,Information,Exemple,Question,Citation,Résumé,Résumé,Succès,Échec,Erreur,Bogue,Indice,Attention",
  id: "Catatan,Kiat,Penting,Peringatan,Hati-hati,Bahaya,Info,Contoh,Pertanyaan,Kutipan,Abstrak,Ringkasan,Berhasil,Gagal,Galat,Bug,Petunjuk,Perhatian",
  it: "Nota,Suggerimento,Importante,Avvertenza,Cautela,Pericolo,Informazioni,Esempio,Domanda,Citazione,Sintesi,Riepilogo,Successo,Fallimento,Errore,Bug,Indizio,Attenzione",
  ja: "注記,ヒント,重要,警告,注意,危険,情報,例,質問,引用,概要,まとめ,成功,失敗,エラー,バグ,ヒント,注意",
  ko: "참고,팁,중요,경고,주의,위험,정보,예시,질문,인용,개요,요약,성공,실패,오류,버그,힌트,주의",
  "nb nn no":
    "Merk,Tips,Viktig,Advarsel,Forsiktig,Fare,Info,Eksempel,Spørsmål,Sitat,Sammendrag,Oppsummering,Vellykket,Mislykket,Feil,Feil,Hint,Obs",
  nl: "Opmerking,Tip,Belangrijk,Waarschuwing,Voorzichtig,Gevaar,Info,Voorbeeld,Vraag,Citaat,Samenvatting,Samenvatting,Gelukt,Mislukt,Fout,Bug,Hint,Let op",
  pl: "Notatka,Wskazówka,Ważne,Ostrzeżenie,Przestroga,Niebezpieczeństwo,Informacja,Przykład,Pytanie,Cytat,Streszczenie,Podsumowanie,Sukces,Niepowodzenie,Błąd,Usterka,Podpowiedź,Uwaga",
  pt: "Nota,Dica,Importante,Aviso,Cuidado,Perigo,Informação,Exemplo,Pergunta,Citação,Resumo,Resumo,Sucesso,Falha,Erro,Bug,Dica,Atenção",
  ru: "Примечание,Совет,Важно,Предупреждение,Осторожно,Опасно,Информация,Пример,Вопрос,Цитата,Аннотация,Итоги,Успех,Сбой,Ошибка,Ошибка,Подсказка,Внимание",
  sv: "Obs,Tips,Viktigt,Varning,Var försiktig,Fara,Info,Exempel,Fråga,Citat,Sammandrag,Sammanfattning,Lyckades,Misslyckades,Fel,Bugg,Ledtråd,Observera",
  tr: "Not,İpucu,Önemli,Uyarı,Dikkat,Tehlike,Bilgi,Örnek,Soru,Alıntı,Öz,Özet,Başarılı,Başarısız,Hata,Hata,İpucu,Dikkat",
  uk: "Примітка,Порада,Важливо,Попередження,Обережно,Небезпека,Інформація,Приклад,Питання,Цитата,Анотація,Підсумок,Успіх,Збій,Помилка,Вада,Підказка,Увага",
  vi: "Ghi chú,Mẹo,Quan trọng,Cảnh báo,Thận trọng,Nguy hiểm,Thông tin,Ví dụ,Câu hỏi,Trích dẫn,Tóm lược,Tóm tắt,Thành công,Thất bại,Lỗi,Lỗi,Gợi ý,Chú ý",
  zh: "备注,提示,重要,警告,小心,危险,信息,示例,问题,引用,摘要,总结,成功,失败,错误,缺陷,提示,注意",
  "zh-hant zh-tw zh-hk zh-mo":
    "備註,提示,重要,警告,小心,危險,資訊,範例,問題,引用,摘要,總結,成功,失敗,錯誤,缺陷,提示,注意",
});

export function isKnownKind(kind: string): boolean {
  return KINDS.includes(kind);
}

/** What an alert or admonition of a kind, such as `warning`, is called in the page's language. */
export function titleOfKind(env: Conversion, kind: string): string {
  return inLanguageOf(env, TITLES)?.split(",")[KINDS.indexOf(kind)] ?? kind.replace(/^./u, (c) => c.toUpperCase());
}
