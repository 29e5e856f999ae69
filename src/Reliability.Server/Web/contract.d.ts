// The parts of the contract that the page looks into, in their JSON form. It passes the rest on as it came.
type Json = string | number | boolean | Json[] | Settings;

interface Settings {
  [name: string]: Json | undefined;
}

type Kind = "repairable" | "life" | "plan";
type Study = { name?: string } & { [kind in Kind]?: Settings };

interface Remark {
  message: string;
  place?: { file: string; row?: number; column?: number };
  settings?: string[];
}

interface Question {
  remark: Remark;
  samples: string[];
  choices: { meaning: string; settings: Settings }[];
}

interface TablePreview {
  field: string;
  file: string;
  columns: { number: number; header: string; role?: string }[];
  columnNames: string[];
  roles: string[];
  rows: { number: number; cells: string[] }[];
  rowCount: number;
}

interface SystemHistory {
  name: string;
  failureAges: number[];
  overhaulAges: number[];
  windows: { start: number; end?: number }[];
  periodCounts: { lower: number; upper: number; count: string }[];
}

interface Preview {
  tables: TablePreview[];
  timelines: SystemHistory[];
  timelineCount: number;
  fault?: Remark;
}

interface ImportFilesResponse {
  studies: Study[];
  timeUnit: string;
  accounts: { summary: string[]; notices: Remark[] }[];
  settledRecipe?: Settings;
  questions: Question[];
  preview: Preview;
}

interface ReportTable {
  headers: string[];
  numeric: boolean[];
  rows: { cells: string[] }[];
  foldedTitle?: string;
}

interface ReportChart {
  title: string;
  caption: string;
  wide: boolean;
  svg: string;
}

interface ReportBlock {
  lead?: string;
  heading?: string;
  paragraph?: string;
  notes?: { notes: string[] };
  table?: ReportTable;
  charts?: { charts: ReportChart[] };
}

interface ReportSection {
  name: string;
  advice: string;
  figures: { label: string; value: string; detail: string }[];
  blocks: ReportBlock[];
}

interface ReportDocument {
  failures: string[];
  sections: ReportSection[];
  assumptions: string[];
}

interface ConnectError {
  code: string;
  message: string;
  details?: { type: string; debug?: Remark & { fieldViolations?: { field: string; description: string }[] } }[];
}
