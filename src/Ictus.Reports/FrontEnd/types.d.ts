// What the modules share. Times are seconds from the first sample. Review/ReviewData.cs writes most of it.

interface Span {
  onset: number;
  end: number;
}

type Verdict = "undecided" | "accepted" | "rejected" | "unsure";
type EventOrigin = "detector" | "reference" | "reviewer";

interface ReviewedEvent extends Span {
  id: string;
  origin: EventOrigin;
  verdict: Verdict;
  type: string;
  comment: string;
  reviewer: string;
  proposed: number[] | null;
  confidence: number | null;
  channels: string[];
}

/** The review file. */
interface Review {
  format: number;
  kind: string;
  recording: string;
  durationSeconds: number;
  start: string | null;
  events: ReviewedEvent[];
}

interface StoredReview {
  review: Review;
  /** Changes with every save; empty if nothing is stored. */
  revision: string;
}

/** What is stored after a save. If someone else saved first, that is their review. */
interface SaveResult extends StoredReview {
  isSaved: boolean;
}

type Region = "left" | "right" | "middle" | "ecg" | "other";

interface Trace {
  label: string;
  chain: number;
  region: Region;
}

interface Montage {
  name: string;
  traces: Trace[];
}

interface Note extends Span {
  text: string;
}

interface SpectrogramLayout {
  sides: string[];
  columns: number;
  rows: number;
  topHz: number;
  tileColumns: number;
  /** The power at level 0. Each level is one decibel more. */
  lowestDecibels: number;
  colours: number[];
}

interface Overview {
  duration: number;
  /** Seconds from midnight to the first sample, if that is known. */
  clockStart: number | null;
  montages: Montage[];
  /** The usual low cut, and the notch that the recording needs. */
  filters: { lowCutHz: number; notchHz: number };
  spectrogram: SpectrogramLayout;
  gaps: Span[];
  /** Whether its marks may take seconds to find. */
  hasSlowMarks?: boolean;
}

interface Marks {
  reference: Span[];
  notes: Note[];
  notices: string[];
}

interface Unreadable extends Note {
  /** Null if no channel could be read. */
  channel: string | null;
}

interface Scores<Levels> {
  threshold: number | null;
  /** Evenly spread over the recording. */
  levels: Levels;
  unreadable: Unreadable[];
}

interface StudyEntry {
  name: string;
  isSearched: boolean;
  isReviewed: boolean;
  /** If not, the counts may lack marked seizures that the detector missed. */
  isReferenceKnown: boolean;
  counts: { origin: EventOrigin; verdict: Verdict; count: number }[];
  problem?: string;
}

interface Study {
  name: string;
  reviewer: string | null;
  login: string;
  isBlind: boolean;
  recordings: StudyEntry[];
}

/** A page of EEG. A filter of 0 Hz is off. */
interface PageRequest {
  recording: number;
  montage: number;
  traces: number[];
  start: number;
  seconds: number;
  lowCutHz: number;
  highCutHz: number;
  notchHz: number;
}

interface ModesRequest extends PageRequest {
  method: string;
}

interface Modes extends Span {
  modes: { name: string; centreHz: number | null; energyShare: number; points: number[] }[];
}

/** Where the page gets its data: from a server, or from its own file. Recordings go by their place in the study. */
interface Source {
  isOffline: boolean;
  /** The address of the index that an offline page belongs to. */
  indexLink: string | null;
  study(): Promise<Study>;
  overview(recording: number): Promise<Overview>;
  marks(recording: number): Promise<Marks>;
  /** Finds all of its events, with the detector if it has not been searched. */
  search(recording: number): Promise<{ entry: StudyEntry; notices: string[] }>;
  review(recording: number): Promise<StoredReview>;
  save(recording: number, review: Review, revision: string): Promise<SaveResult>;
  /** Each trace as points in µV that are evenly spread over the page; NaN where there are none. */
  traces(request: PageRequest): Promise<Float32Array[]>;
  modes(request: ModesRequest): Promise<Modes>;
  /** Null if they are not at hand, and searching again is not allowed or gives other detections. */
  scores(recording: number, maySearch: boolean): Promise<Scores<string> | null>;
  tile(recording: number, tile: number): Promise<string>;
}

/** What the file of an offline page holds besides its traces. */
interface Carried {
  overview: Overview;
  marks: Marks;
  review: Review;
  scores: Scores<string>;
  tiles: string[];
  pageSeconds: number;
  indexLink: string | null;
  fingerprint: string;
}

/** The reviewer's usual view, which the browser remembers. */
interface Settings {
  /** Empty for the first that a recording offers. */
  montage: string;
  pageSeconds: number;
  lowCutHz: number;
  highCutHz: number;
  /** Below 0 for the notch that the recording needs. */
  notchHz: number;
  microvoltsPerMm: number;
  isGainAutomatic: boolean;
  showsReference: boolean;
  showsSpectrograms: boolean;
  reviewer: string;
}
